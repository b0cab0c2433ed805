import type ts from "typescript";
import type { Classic } from "../../transformer/compiler/classic-checker.js";
import { ClassicCompiler } from "../../transformer/compiler/classic-compiler.js";
import { withByteOrderMarkAsSpace } from "../../transformer/compiler/disk.js";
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
  return workspace.expandFresh(file.fileName, withByteOrderMarkAsSpace(file.text))?.expansion;
}

/** The transformer for a tool that calls the compiler itself. Such tools ignore emit diagnostics, so errors are thrown. */
export function transformerForTool(
  compiler: Classic,
  getProgram: () => ts.Program | undefined,
): ts.TransformerFactory<ts.SourceFile> {
  const hasWatcher = hasBuilder(getProgram());
  if (hasWatcher) keepBuilderFresh(compiler);
  const emittedWith = new Map<string, ts.Program | undefined>();
  return createTransformer(compiler, (file) => {
    const program = getProgram();
    // A tool that emits a file again with the same program has handed us only its first one.
    const isCurrent = program?.getSourceFile(file.fileName) === file && emittedWith.get(file.fileName) !== program;
    const hasTypes = isCurrent && !program.getCompilerOptions().noResolve;
    const expansion = hasTypes
      ? ProgramExpansions.of(compiler, program).expander.expand(file.fileName)
      : expandInOwnProgram(compiler, file);
    printWarnings(expansion?.warnings);
    // The compiler's watcher emits again from a timer, where a throw would end it. The marker throws when run.
    if (hasWatcher && emittedWith.has(file.fileName)) printWarnings(expansion?.problems);
    else if (expansion?.problems.length) throw new MarkerError(expansion.problems);
    emittedWith.set(file.fileName, program);
    return expansion;
  });
}
