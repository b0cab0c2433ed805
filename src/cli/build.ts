import fs from "node:fs";
import path from "node:path";
import { findTypeScript, loadClassic } from "../../transformer/compiler/installation.js";
import { isSolutionBuild } from "../tsc/arguments.js";
import { withResponseFiles } from "./response-files.js";

/** The folder whose TypeScript is to be used, which must be known before that TypeScript can parse the arguments. */
function projectFolder(args: readonly string[]): string {
  const flag = args.findIndex((argument) => /^--?(p|project)$/i.test(argument));
  const named =
    flag >= 0
      ? args[flag + 1]
      : isSolutionBuild(args)
        ? args.slice(1).find((argument) => fs.existsSync(argument))
        : undefined;
  return path.resolve(named?.endsWith(".json") ? path.dirname(named) : (named ?? "."));
}

/** Gives the exit status; none while it watches. Only the modules for the installed version are loaded. */
export async function build(written: readonly string[]): Promise<number | undefined> {
  const args = withResponseFiles(written);
  const installation = findTypeScript(projectFolder(args));
  if (installation.isNative) return (await import("./build-native.js")).buildNative(installation, args);
  return (await import("./build-classic.js")).buildClassic(loadClassic(installation), installation, args);
}
