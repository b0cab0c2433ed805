#!/usr/bin/env node
import module from "node:module";
import path from "node:path";
import { isCacheOn } from "../../transformer/cache/store.js";
import { findUp, readManifest } from "../../transformer/compiler/packages.js";
import { SetupError } from "../../transformer/errors.js";
import { sentenceOf } from "./report.js";

const HELP = `Usage: ts-delegate-to <command> [options]

Commands:
  build [tsc options]         Compile as tsc does, with the markers replaced.
                              Takes -p, -b, --watch, --incremental, --noEmit and any compiler option.
  check [-p project]          Report errors and warnings in markers, and write nothing.
  expand [-p project] [file…] Print the TypeScript that the markers become.
  eject [-p project] [file…]  Replace the markers for good. Prints a diff, unless given one of:
    --write                   Change the sources.
    --out <folder> [--watch]  Write a copy of the project, and leave the sources alone.

Options:
  -p, --project <path>        A tsconfig, or a folder with a tsconfig.json.
  --pretty [true|false]       Errors with colour and a code frame. The default on a terminal.
  --strict                    For check, expand and eject: fail on warnings too.
  -h, --help                  Print this text.
  -v, --version               Print the version.
`;

async function run([command, ...args]: readonly string[]): Promise<number | undefined> {
  if (command === "--version" || command === "-v") {
    console.log(readManifest(findUp("package.json", path.dirname(__dirname))!).version);
    return 0;
  }
  if (
    [command, ...args].some((argument) => argument === undefined || argument === "--help" || argument === "-h") ||
    command === "help"
  ) {
    process.stdout.write(HELP);
    return command === undefined ? 1 : 0;
  }
  /* eslint-disable @typescript-eslint/no-require-imports -- only one is needed, and `import()` would start the ES module loader */
  if (command === "build") return (require("./build.js") as typeof import("./build.js")).build(args);
  if (command === "check") return (require("./check.js") as typeof import("./check.js")).check(args);
  if (command === "expand") return (require("./expand.js") as typeof import("./expand.js")).expand(args);
  if (command === "eject") return (require("./eject/eject.js") as typeof import("./eject/eject.js")).eject(args);
  /* eslint-enable @typescript-eslint/no-require-imports */
  throw new SetupError(`"${command}" is not a command; use build, check, expand or eject, or see --help.`);
}

// From Node 22.8 on. It keeps V8's bytecode in the system's temporary folder, for the compiler's modules too.
if (isCacheOn()) (module as { enableCompileCache?: () => unknown }).enableCompileCache?.();

// A reader such as `head` may stop listening.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

run(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    process.exitCode = 1;
    // Ctrl-C ends the compiler too. Its signal is then waiting, and ends us before this is printed.
    setTimeout(() => console.error(sentenceOf(error) ?? error), 20);
  },
);
