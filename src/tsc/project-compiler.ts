import path from "node:path";
import type ts from "typescript";
import type { Classic } from "../../transformer/compiler/classic-checker.js";
import { findTypeScript, loadClassic } from "../../transformer/compiler/installation.js";
import { SetupError } from "../../transformer/errors.js";

/** The TypeScript beside a program's tsconfig, for a host that does not say which one it runs. */
export function projectCompiler(program: ts.Program | undefined): Classic {
  const tsconfig = program?.getCompilerOptions().configFilePath as string | undefined;
  const installation = findTypeScript(tsconfig ? path.dirname(tsconfig) : process.cwd());
  if (!installation.isNative) return loadClassic(installation);
  throw new SetupError(
    'TypeScript 7 has no transformers; use "ts-delegate-to build", or a bundler plugin such as "ts-delegate-to/webpack".',
  );
}
