// The Nest CLI loads `<name>/plugin` for each name under `plugins` in nest-cli.json.
import type ts from "typescript";
import { transformerForTool } from "./tsc/embedded-compiler.js";
import { hasBuilder } from "./tsc/freshness.js";
import { transformerForBuilder } from "./tsc/patched-compiler.js";
import { projectCompiler } from "./tsc/project-compiler.js";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- fits the `TransformerFactory` of every TypeScript version
type Factory = (context: any) => (file: any) => any;

/**
 * Compiles the markers in `nest build` and `nest start`.
 * @example { "compilerOptions": { "plugins": ["ts-delegate-to"] } }
 */
export function before(_options: object, program?: object): Factory {
  const given = program as ts.Program | undefined;
  const compiler = projectCompiler(given);
  // Nest's webpack builder hands on the program of ts-loader, which has no builder and drops emit diagnostics.
  return hasBuilder(given) ? transformerForBuilder(compiler, given!) : transformerForTool(compiler, () => given);
}
