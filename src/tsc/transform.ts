import type ts from "typescript";
import { applyToNodes } from "../../transformer/apply/nodes.js";
import type { Classic } from "../../transformer/compiler/classic-checker.js";
import type { Expansion } from "../../transformer/expander.js";

/** The plugin may be set up twice, say in the tsconfig and in a loader, and must still edit a file once. */
const DONE = Symbol.for("ts-delegate-to.transformed");

export function createTransformer(
  compiler: Classic,
  expand: (file: ts.SourceFile) => Expansion | undefined,
): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const done = ((context as { [DONE]?: Set<string> })[DONE] ??= new Set());
    if (done.has(file.fileName)) return file;
    done.add(file.fileName);
    const expansion = expand(compiler.getOriginalNode(file) as ts.SourceFile);
    return expansion ? applyToNodes(compiler, context, file, expansion.edits) : file;
  };
}
