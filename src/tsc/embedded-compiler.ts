import type ts from "typescript";
import type { Classic } from "../../transformer/compiler/classic-checker.js";
import { ClassicCompiler } from "../../transformer/compiler/classic-compiler.js";
import { MarkerError, printWarnings } from "../../transformer/errors.js";
import type { Expansion } from "../../transformer/expander.js";
import { Workspace } from "../../transformer/workspace/workspace.js";
import { hasBuilder, keepBuilderFresh } from "./freshness.js";
import { ProgramExpansions } from "./program-expansions.js";
import { createTransformer } from "./transform.js";

/** A transpile-only host makes a program for each file, so the one that answers for them lives on the compiler. */
const WORKSPACE = Symbol("ts-delegate-to.workspace");

function expandInOwnProgram(compiler: Classic, file: ts.SourceFile): Expansion | undefined {
  const workspace = ((compiler.sys as { [WORKSPACE]?: Workspace })[WORKSPACE] ??= new Workspace({
    compiler: new ClassicCompiler(compiler),
  }));
  // Hosts differ on whether they strip a byte-order mark, and nodes are matched by position.
  return workspace.expandFresh(file.fileName, file.text.replace(/^\uFEFF/, " "))?.expansion;
}

/** The transformer for a tool that calls the compiler itself. Such tools ignore emit diagnostics, so errors are thrown. */
export function transformerForTool(
  compiler: Classic,
  getProgram: () => ts.Program | undefined,
): ts.TransformerFactory<ts.SourceFile> {
  if (hasBuilder(getProgram())) keepBuilderFresh(compiler);
  return createTransformer(compiler, (file) => {
    const program = getProgram();
    const hasTypes = program?.getSourceFile(file.fileName) === file && !program.getCompilerOptions().noResolve;
    const expansion = hasTypes
      ? ProgramExpansions.of(compiler, program).expander.expand(file.fileName)
      : expandInOwnProgram(compiler, file);
    printWarnings(expansion?.warnings);
    if (expansion?.problems.length) throw new MarkerError(expansion.problems);
    return expansion;
  });
}
