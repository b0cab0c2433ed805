import type ts from "typescript";
import type { Classic } from "../compiler/classic-checker.js";
import type { Code, Hole } from "../emit/code.js";

export type SnippetKind = "expressions" | "statements" | "members" | "properties" | "bindings";

interface Wrapping {
  readonly before: string;
  readonly after: string;
  unwrap(statement: never): readonly ts.Node[];
}

type ExpressionOf<Expression> = { readonly expression: Expression };

const WRAPPINGS: Readonly<Record<SnippetKind, Wrapping>> = {
  expressions: {
    before: "_(",
    after: ")",
    unwrap: (statement: ExpressionOf<ts.CallExpression>) => statement.expression.arguments,
  },
  statements: {
    before: "async function* _() {",
    after: "\n}",
    unwrap: (statement: ts.FunctionDeclaration) => statement.body!.statements,
  },
  members: { before: "class _ {", after: "\n}", unwrap: (statement: ts.ClassDeclaration) => statement.members },
  properties: {
    before: "({",
    after: "})",
    unwrap: (statement: ExpressionOf<ExpressionOf<ts.ObjectLiteralExpression>>) =>
      statement.expression.expression.properties,
  },
  bindings: {
    before: "let {",
    after: "} = _",
    unwrap: (statement: ts.VariableStatement) =>
      (statement.declarationList.declarations[0]!.name as ts.ObjectBindingPattern).elements,
  },
};

function flatten(code: Code, pieces: (string | Hole)[] = []): (string | Hole)[] {
  if (Array.isArray(code)) for (const part of code as readonly Code[]) flatten(part, pieces);
  else if (typeof code === "string" || "hole" in code) {
    if (code !== "") pieces.push(code);
  } else if ("indented" in code) flatten(code.indented, pieces);
  else if ("verbatim" in code) pieces.push(code.verbatim);
  else if ("jump" in code) flatten(code.jump, pieces);
  return pieces;
}

/** The text that holds a hole's place while the snippet is parsed. */
function placeholderOf({ hole }: Hole): string {
  return hole.is("Block")
    ? "{}"
    : /Statement$|^(Import|ImportEquals|Function|Class|Enum|Interface|TypeAlias|Module|Export)Declaration$/.test(
          hole.kind,
        )
      ? "_;"
      : "_";
}

/** Turns generated code into synthesized nodes, with `fill` giving what goes into each hole. */
export function parseSnippet(
  compiler: Classic,
  context: ts.TransformationContext,
  code: Code,
  kind: SnippetKind,
  origin: number,
  fill: (hole: Hole) => ts.Node[],
): ts.Node[] {
  const pieces = flatten(code);
  if (pieces.every((piece) => typeof piece !== "string")) return pieces.flatMap(fill);

  const { before, after, unwrap } = WRAPPINGS[kind];
  const holesByEnd = new Map<number, { hole: Hole; start: number }>();
  let text = before;
  for (const piece of pieces) {
    const start = text.length;
    text += typeof piece === "string" ? piece : placeholderOf(piece);
    if (typeof piece !== "string") holesByEnd.set(text.length, { hole: piece, start });
  }
  const snippet = compiler.createSourceFile("snippet.ts", text + after, compiler.ScriptTarget.Latest);
  const roots = unwrap(snippet.statements[0] as never);

  const holes = new Map<ts.Node, Hole>();
  const ancestors = new Set<ts.Node>();
  const forgetPlace = (range: ts.ReadonlyTextRange): void => void Object.assign(range, { pos: -1, end: -1 });
  const synthesize = (node: ts.Node): boolean => {
    const candidate = holesByEnd.get(node.end);
    // `(_) => …` and `let _ = …` have a declaration around the placeholder that is just as wide.
    if (candidate && node.getStart(snippet) === candidate.start && !compiler.isParameter(node))
      holes.set(node, candidate.hole);
    else {
      const visitChild = (child: ts.Node): void => void (synthesize(child) && ancestors.add(node));
      compiler.forEachChild(node, visitChild, (children) => {
        children.forEach(visitChild);
        forgetPlace(children);
      });
    }
    forgetPlace(node);
    Object.assign(node, { flags: node.flags | compiler.NodeFlags.Synthesized });
    if (
      compiler.isClassElement(node) ||
      compiler.isReturnStatement(node) ||
      compiler.isExpressionStatement(node) ||
      compiler.isVariableStatement(node)
    ) {
      compiler.setSourceMapRange(node, { pos: origin, end: origin });
    }
    return holes.has(node) || ancestors.has(node);
  };
  roots.forEach(synthesize);

  const fillIn = (node: ts.Node): ts.VisitResult<ts.Node> => {
    const hole = holes.get(node);
    if (!hole) return ancestors.has(node) ? compiler.visitEachChild(node, fillIn, context) : node;
    const nodes = fill(hole);
    return nodes.length === 1 ? nodes[0]! : nodes;
  };
  return roots.flatMap((root) => fillIn(root));
}
