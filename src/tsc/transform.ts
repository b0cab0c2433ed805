import type ts from "typescript";
import { placeOf } from "../../transformer/apply/edit-index.js";
import { applyToNodes } from "../../transformer/apply/nodes.js";
import type { Classic } from "../../transformer/compiler/classic-checker.js";
import { MarkerError, problemAt, type Problem } from "../../transformer/errors.js";
import type { Expansion } from "../../transformer/expander.js";

/** The plugin may be set up twice, say in the tsconfig and in a loader, and must still edit a file once. */
const DONE = Symbol.for("ts-delegate-to.transformed");

/** Edits find their nodes by position, so they miss a marker that an earlier transformer has built anew. */
function markerLeftIn(compiler: Classic, tree: ts.Node, { uses, problems }: Expansion): Problem | undefined {
  const places = new Set<string>();
  const rebuilt = new Set<string>();
  const visit = (node: ts.Node): void => {
    const original = compiler.getOriginalNode(node);
    places.add(placeOf(original));
    if (compiler.isCallExpression(node) && original.pos < 0) {
      const callee = compiler.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
      if (compiler.isIdentifier(callee)) rebuilt.add(callee.text);
    }
    compiler.forEachChild(node, visit);
  };
  if (problems.length === 0) visit(tree);
  const lost = uses.find(
    ({ reference }) =>
      rebuilt.has((reference.child("name") ?? reference).source) && !places.has(placeOf(reference.parent!.native)),
  );
  const detail = "An earlier transformer has rebuilt this marker, so it cannot be replaced.";
  return lost && problemAt("left-marker", lost.reference, detail, "Put ts-delegate-to first among the transformers.");
}

function raise(problem: Problem): never {
  throw new MarkerError([problem]);
}

export function createTransformer(
  compiler: Classic,
  expand: (file: ts.SourceFile) => Expansion | undefined,
  report: (problem: Problem) => unknown = raise,
): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const done = ((context as { [DONE]?: Set<string> })[DONE] ??= new Set());
    if (done.has(file.fileName)) return file;
    done.add(file.fileName);
    const original = compiler.getOriginalNode(file) as ts.SourceFile;
    const expansion = expand(original);
    const left = expansion && file !== original && markerLeftIn(compiler, file, expansion);
    if (left) report(left);
    return expansion ? applyToNodes(compiler, context, file, expansion.edits) : file;
  };
}
