import fs from "node:fs";
import path from "node:path";
import { findTypeScript, loadClassic } from "../../transformer/compiler/installation.js";
import { isSolutionBuild } from "../tsc/arguments.js";
import { headStart } from "./head-start.js";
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
  /* eslint-disable @typescript-eslint/no-require-imports -- `tsc` is to run while they load */
  if (!installation.isNative) {
    const { buildClassic } = require("./build-classic.js") as typeof import("./build-classic.js");
    return buildClassic(loadClassic(installation), installation, args);
  }
  const early = headStart(installation, args);
  if (await early?.isAllThereIs()) {
    process.stdout.write((await early!.run).output);
    return 0;
  }
  return (require("./build-native.js") as typeof import("./build-native.js")).buildNative(
    installation,
    args,
    early?.run,
  );
  /* eslint-enable @typescript-eslint/no-require-imports */
}
