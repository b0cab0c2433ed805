import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { executableOf, type Installation } from "../../transformer/compiler/installation.js";
import { isSolutionBuild } from "../tsc/arguments.js";

/** The options with which `tsc` only tells or tidies, and compiles nothing. */
export function compilesNothing(options: Readonly<Record<string, unknown>>): boolean {
  return ["init", "version", "help", "all", "showConfig", "listFilesOnly", "clean", "dry"].some(
    (name) => options[name],
  );
}

/** Windows allows a command line of 32,767 characters. */
const LONGEST_COMMAND = 30_000;

function commandOf({ manifest, isNative }: Installation): [string, ...string[]] {
  // On 7, `bin/tsc` would start one more Node only to find the program.
  return isNative ? [executableOf(manifest)] : [process.execPath, path.join(path.dirname(manifest), "bin/tsc")];
}

/** Arguments that came in a response file may have to go out in one. `--build` must stay first. */
function shortened(args: readonly string[]): { args: readonly string[]; folder?: string } {
  if (args.join(" ").length < LONGEST_COMMAND) return { args };
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegate-to-"));
  const kept = isSolutionBuild(args) ? 1 : 0;
  const file = path.join(folder, "arguments.txt");
  fs.writeFileSync(
    file,
    args
      .slice(kept)
      .map((argument) => `"${argument}"\n`)
      .join(""),
  );
  return { args: [...args.slice(0, kept), `@${file}`], folder };
}

/** `tsc` 7 spreads over every core, while our share is one chain of steps that would otherwise end last. */
function yieldToUs(pid: number): void {
  try {
    os.setPriority(pid, Math.max(os.getPriority(), os.constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // It has ended already, or the system does not allow it.
  }
}

/** Runs the user's own `tsc`. With `onOutput`, its standard output goes there. */
export function runStockTsc(
  installation: Installation,
  args: readonly string[],
  onOutput?: (text: string) => void,
): Promise<number> {
  const [command, ...first] = commandOf(installation);
  const { args: given, folder } = shortened(args);
  const child = spawn(command, [...first, ...given], {
    stdio: ["ignore", onOutput ? "pipe" : "inherit", "inherit"],
    windowsHide: true,
  });
  if (installation.isNative && child.pid) yieldToUs(child.pid);
  // Left running, it would overwrite the output of the next build with markers that were never compiled.
  const stop = (signal: NodeJS.Signals): void => {
    child.kill("SIGKILL");
    process.kill(process.pid, signal);
  };
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  for (const signal of signals) process.once(signal, stop);
  if (onOutput) child.stdout!.setEncoding("utf8").on("data", onOutput);
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status) => {
      for (const signal of signals) process.off(signal, stop);
      if (folder) fs.rmSync(folder, { recursive: true, force: true });
      resolve(status ?? 1);
    });
  });
}
