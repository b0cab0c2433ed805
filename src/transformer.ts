import type ts from "typescript";
import type { Classic } from "../transformer/compiler/classic-checker.js";
import { transformerForTool } from "./tsc/embedded-compiler.js";
import { transformerForCommand } from "./tsc/patched-compiler.js";
import { projectCompiler } from "./tsc/project-compiler.js";

/** The host's `Program`. It is not named, because TypeScript 7 has no such type to import. */
interface HostProgram {
  getCompilerOptions(): object;
}

interface Extras {
  /** The compiler that made the program. By default it is the project's `typescript`. */
  readonly ts?: object;
  readonly library?: string;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- fits the `TransformerFactory` of every TypeScript version
type Factory = (context: any) => (file: any) => any;

/**
 * The entry for `compilerOptions.plugins`, and for tools that take custom transformers.
 * @example { "transform": "ts-delegate-to/transformer" }
 * @example getCustomTransformers: (_, getProgram) => ({ before: [transformer(getProgram)] })
 */
function transformer(
  program?: HostProgram | (() => HostProgram | undefined),
  config?: object,
  extras: Extras = {},
): Factory {
  // @rollup/plugin-typescript gives its first program, and then a way to the latest.
  const getter = [program, config].find((each) => typeof each === "function");
  const getProgram = (getter ?? (() => program)) as () => ts.Program | undefined;
  const compiler = (extras.ts as Classic | undefined) ?? projectCompiler(getProgram());
  // On 4.9, only ttsc's copy of the compiler has the command line in it.
  const isCommand =
    extras.library === "tsc" ||
    (!extras.library && compiler.version.startsWith("4.") && "executeCommandLine" in compiler);
  return isCommand ? transformerForCommand(compiler, getProgram()!) : transformerForTool(compiler, getProgram);
}

transformer.default = transformer;
export = transformer;
