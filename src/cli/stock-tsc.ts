import { spawn } from "node:child_process";
import fs from "node:fs";
import module from "node:module";
import os from "node:os";
import path from "node:path";
import url from "node:url";
import type { Installation } from "../../transformer/compiler/installation.js";

/** The options with which `tsc` only tells or tidies, and compiles nothing. */
export function compilesNothing(options: Readonly<Record<string, unknown>>): boolean {
  return ["init", "version", "help", "all", "showConfig", "listFilesOnly", "clean", "dry"].some(
    (name) => options[name],
  );
}

function commandOf({ manifest, isNative }: Installation): [string, ...string[]] {
  const finder = path.join(path.dirname(manifest), "lib/getExePath.js");
  if (!isNative || !fs.existsSync(finder)) return [process.execPath, path.join(path.dirname(manifest), "bin/tsc")];
  // `bin/tsc` would start one more Node only to do this.
  return [
    (module.createRequire(manifest)(finder) as { default: (modules: object) => string }).default({
      fs,
      module,
      path,
      url,
    }),
  ];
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
  const child = spawn(command, [...first, ...args], {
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
      resolve(status ?? 1);
    });
  });
}
