import type ts from "typescript";
import type { Classic } from "../compiler/classic-checker.js";
import type { Code, Edits, Hole } from "../emit/code.js";
import type { Node } from "../syntax/node.js";
import { EditIndex, localsIn, placeOf, type Locals, type Replacement } from "./edit-index.js";
import { parseSnippet, type SnippetKind } from "./snippet.js";

/**
 * Makes the edits in a tree that the compiler goes on to emit. The user's own nodes are reused, not copied,
 * since only those are known to the compiler's resolver, which elides imports and rewrites them to CommonJS.
 */
class NodeWriter {
  readonly #ts: Classic;
  readonly #index: EditIndex;
  /** An earlier transformer may have changed the tree, so a hole takes the node as it is now. */
  readonly #current = new Map<string, ts.Node>();

  constructor(
    compiler: Classic,
    readonly context: ts.TransformationContext,
    readonly file: ts.SourceFile,
    edits: Edits,
  ) {
    this.#ts = compiler;
    this.#index = new EditIndex(edits);
    const collect = (node: ts.Node): void => {
      this.#current.set(placeOf(compiler.getOriginalNode(node)), node);
      compiler.forEachChild(node, collect);
    };
    collect(file);
  }

  visit(node: ts.Node, locals: Locals = [], kept = false): ts.VisitResult<ts.Node | undefined> {
    const original = this.#ts.getOriginalNode(node);
    const replacement = kept ? undefined : this.#index.replacementAt(original, locals);
    const result = replacement ? this.#replace(node, replacement) : this.#visitInside(node, locals);
    const prelude = kept ? [] : this.#index.preludeAt(placeOf(original));
    if (prelude.length === 0) return result;
    return [...prelude.flatMap((code) => this.#build(code, "statements", original.pos)), ...[result ?? []].flat()];
  }

  #visitInside(node: ts.Node, locals: Locals): ts.Node {
    const original = this.#ts.getOriginalNode(node);
    const place = placeOf(original);
    const isSynthesized = original.pos < 0;
    if (!isSynthesized && !this.#index.hasEditInside(place, locals)) return node;
    const visitor: ts.Visitor = (child) => this.visit(child, locals);
    // Tokens, such as a generator's `*`, are visited only by a visitor in an argument that is not declared.
    const visitEachChild = this.#ts.visitEachChild as (...args: unknown[]) => ts.Node;
    const visited = this.#withoutBrokenChain(visitEachChild(node, visitor, this.context, undefined, visitor));
    const added = this.#index
      .membersAt(place)
      .flatMap(({ code, origin }) => this.#build(code, "members", origin.start) as ts.ClassElement[]);
    return added.length > 0 ? this.#withMembers(visited as ts.ClassLikeDeclaration, added) : visited;
  }

  /** What follows the `?.` of `call.args?.[0].trim()` is no optional chain once that part has been replaced. */
  #withoutBrokenChain(node: ts.Node): ts.Node {
    const compiler = this.#ts;
    const { factory } = this.context;
    if (!compiler.isOptionalChain(node) || compiler.isOptionalChain(node.expression)) return node;
    if (compiler.isNonNullChain(node)) return factory.createNonNullExpression(node.expression);
    if (node.questionDotToken) return node;
    if (compiler.isCallChain(node))
      return factory.createCallExpression(node.expression, node.typeArguments, node.arguments);
    return compiler.isElementAccessChain(node)
      ? factory.createElementAccessExpression(node.expression, node.argumentExpression)
      : factory.createPropertyAccessExpression(node.expression, node.name);
  }

  #withMembers(node: ts.ClassLikeDeclaration, added: readonly ts.ClassElement[]): ts.Node {
    const { factory } = this.context;
    const members = this.#ts.setTextRange(factory.createNodeArray([...node.members, ...added]), node.members);
    const parts = [node.modifiers, node.name, node.typeParameters, node.heritageClauses, members] as const;
    return this.#ts.isClassDeclaration(node)
      ? factory.updateClassDeclaration(node, ...parts)
      : factory.updateClassExpression(node, ...parts);
  }

  #replace(node: ts.Node, replacement: Replacement): ts.VisitResult<ts.Node | undefined> {
    const { SyntaxKind } = this.#ts;
    const kind = this.#snippetKindOf(node);
    const nodes = this.#build(replacement.code, kind, this.#ts.getOriginalNode(node).pos, replacement);
    // Coverage tools find a function's lines by its two ends.
    if (node.kind === SyntaxKind.Block && nodes[0]) this.#ts.setSourceMapRange(nodes[0], node);
    // The compiler drops `override` by itself, and needs it until then to know a parameter property.
    if (node.kind === SyntaxKind.OverrideKeyword) return node;
    if (kind !== "statements" || nodes.includes(node) || node.kind === SyntaxKind.Block)
      return nodes.length > 1 ? nodes : nodes[0];
    if (node.parent && !("statements" in node.parent)) return nodes[0] ?? this.context.factory.createBlock([]);
    return [...this.#commentsOf(node), ...nodes];
  }

  #snippetKindOf(node: ts.Node): SnippetKind {
    const {
      isBindingElement,
      isBlock,
      isImportDeclaration,
      isImportEqualsDeclaration,
      isShorthandPropertyAssignment,
      SyntaxKind,
    } = this.#ts;
    const isStatement =
      node.kind >= SyntaxKind.FirstStatement &&
      node.kind <= SyntaxKind.ImportDeclaration &&
      node.kind !== SyntaxKind.VariableDeclaration;
    if (
      isStatement ||
      isBlock(node) ||
      isImportDeclaration(node) ||
      isImportEqualsDeclaration(node) ||
      node.kind === SyntaxKind.EmptyStatement
    )
      return "statements";
    if (this.#ts.isClassElement(node)) return "members";
    return isBindingElement(node) ? "bindings" : isShorthandPropertyAssignment(node) ? "properties" : "expressions";
  }

  /** Keeps the comments around a statement that is gone. */
  #commentsOf(statement: ts.Node): ts.Node[] {
    const { text } = this.file;
    const { pos, end } = this.#ts.getOriginalNode(statement);
    const leading = this.#ts.getLeadingCommentRanges(text, pos) ?? [];
    const comments = [...leading, ...(this.#ts.getTrailingCommentRanges(text, end) ?? [])];
    if (comments.length === 0 || this.context.getCompilerOptions().removeComments) return [];
    // The emitter itself keeps the first comments of a file, when a blank line follows them.
    const opensFile = this.file.statements[0] === statement;
    const detached = opensFile
      ? leading.findIndex((comment) => /^[ \t]*\r?\n[ \t]*\r?\n/.test(text.slice(comment.end, comment.end + 200)))
      : -1;
    const holder = this.context.factory.createNotEmittedStatement(this.context.factory.createEmptyStatement());
    return [this.#withComments(holder, comments.slice(detached + 1))];
  }

  #withComments(node: ts.Node, ranges: readonly ts.CommentRange[]): ts.Node {
    const comments = ranges.map(({ kind, pos, end }): ts.SynthesizedComment => {
      const isLine = kind === this.#ts.SyntaxKind.SingleLineCommentTrivia;
      return {
        kind,
        text: this.file.text.slice(pos + 2, isLine ? end : end - 2),
        hasTrailingNewLine: true,
        pos: -1,
        end: -1,
      };
    });
    return comments.length > 0 ? this.#ts.setSyntheticLeadingComments(node, comments) : node;
  }

  #build(code: Code, kind: SnippetKind, origin: number, around?: Replacement): ts.Node[] {
    return parseSnippet(this.#ts, this.context, code, kind, origin, (hole) => this.#fill(hole, localsIn(hole, around)));
  }

  #fill({ hole, kept }: Hole, locals: Locals): ts.Node[] {
    const nodes = [this.visit(this.#currentOf(hole), locals, kept) ?? []].flat();
    for (const node of nodes) {
      // To the emitter, a comment on the line of the `{` or `,` before a property belongs to that token, which is gone.
      if (hole.parent?.is("ObjectLiteralExpression"))
        this.#withComments(node, this.#ts.getTrailingCommentRanges(this.file.text, hole.native.pos) ?? []);
      // A comment between `return` and its value would end the statement.
      if (
        this.#snippetKindOf(node) === "expressions" &&
        !this.#ts.isClassElement(node) &&
        !this.#ts.isObjectLiteralElementLike(node)
      )
        this.#ts.setEmitFlags(node, this.#ts.EmitFlags.NoComments);
    }
    return nodes;
  }

  #currentOf(node: Node): ts.Node {
    return this.#current.get(placeOf(node.native)) ?? (node.native as ts.Node);
  }
}

export function applyToNodes(
  compiler: Classic,
  context: ts.TransformationContext,
  file: ts.SourceFile,
  edits: Edits,
): ts.SourceFile {
  return new NodeWriter(compiler, context, file, edits).visit(file) as ts.SourceFile;
}
