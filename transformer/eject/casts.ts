// The ways to tell the checker more, none of which changes what the code does.
import { followsOpenStatement } from "../apply/semicolons.js";
import { isAccess, standsAlone } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { insertion, replacement, type TextEdit } from "./draft-file.js";

const LOOSE_FUNCTION = "(...args: unknown[]) => unknown";

function holderOf(link: Node): Node | undefined {
  return isAccess(link) || link.is("CallExpression", "NonNullExpression") ? link.get("expression") : undefined;
}

/** What stands before the first `?.` of a chain. */
function rootOfChain(link: Node): Node | undefined {
  const holder = holderOf(link);
  return holder && (rootOfChain(holder) ?? (link.child("questionDotToken") ? holder : undefined));
}

/** The same, where parentheses around this link would keep the chain from stopping short. */
function rootIfInChain(link: Node): Node | undefined {
  const parent = link.parent!;
  return holderOf(parent) === link && !parent.child("questionDotToken") ? rootOfChain(link) : undefined;
}

export function cast(expression: Node, type: string): TextEdit[] {
  const root = rootIfInChain(expression);
  if (root) return cast(root, "any");
  const inner = expression.is("ParenthesizedExpression") ? expression.get("expression") : expression;
  if (expression.is("SuperKeyword") || (inner.is("AsExpression") && inner.get("type").source === type)) return [];
  const parent = expression.parent!;
  if (parent.is("ShorthandPropertyAssignment")) return [insertion(expression.end, `: ${expression.source} as ${type}`)];
  const isLoose = expression.is("BinaryExpression", "ConditionalExpression", "ArrowFunction", "YieldExpression");
  const isBare = standsAlone(expression) || parent.is("ArrowFunction", "AsExpression");
  const opening = (isBare ? "" : "(") + (isLoose ? "(" : "");
  const guard = opening && followsOpenStatement(expression) ? ";" : "";
  return [
    insertion(expression.start, guard + opening),
    insertion(expression.end, `${isLoose ? ")" : ""} as ${type}${isBare ? "" : ")"}`),
  ];
}

export function assertPresent(expression: Node): TextEdit[] {
  if (expression.parent!.is("ShorthandPropertyAssignment"))
    return [insertion(expression.end, `: ${expression.source}!`)];
  const isTight = expression.is("Identifier", "ThisKeyword", "ParenthesizedExpression") || holderOf(expression);
  return isTight && expression.source !== "undefined" ? [insertion(expression.end, "!")] : cast(expression, "any");
}

/** Lets a call take any arguments. Only a call that we wrote gives `unknown`, since the user's code goes on with its result. */
export function loosenCall(call: Node, isOurs: boolean): TextEdit[] {
  const callee = call.get("expression");
  const [first, ...others] = call.list("typeArguments");
  const last = others.at(-1) ?? first;
  const dropped = first
    ? [replacement({ start: callee.end, end: call.file.source.indexOf(">", last!.end) + 1 }, "")]
    : [];
  if (!isOurs || first || /^\(.* as \(\.\.\.args/s.test(callee.source)) return [...cast(callee, "any"), ...dropped];
  if (call.is("NewExpression")) return cast(callee, "new (...args: unknown[]) => object");
  if (call.child("questionDotToken")) return cast(callee, `(${LOOSE_FUNCTION}) | undefined`);
  const holder = rootIfInChain(callee);
  if (!holder || holder !== holderOf(callee)) return cast(callee, LOOSE_FUNCTION);
  return cast(holder, `{ ${keyOf(callee)}: ${LOOSE_FUNCTION} } | undefined`);
}

/** A type that has the member which an access reads. */
export function holderTypeOf(access: Node): string {
  const key = keyOf(access);
  return key === "then" ? "PromiseLike<unknown>" : `{ ${key}: unknown }`;
}

/** The key of an access, as a type literal has it. */
function keyOf(access: Node): string {
  if (access.is("PropertyAccessExpression")) return access.get("name").source;
  const key = access.get("argumentExpression");
  return key.is("StringLiteral", "NumericLiteral") ? key.source : "[key: PropertyKey]";
}

/** Gives a parameter or a variable a type. */
export function annotate(declaration: Node, type: string): TextEdit[] {
  const { end } = declaration.child("questionToken") ?? declaration.get("name");
  const owner = declaration.parent!;
  const isBare = owner.is("ArrowFunction") && !owner.file.source.slice(owner.start, declaration.start).includes("(");
  return isBare ? [insertion(declaration.start, "("), insertion(end, `: ${type})`)] : [insertion(end, `: ${type}`)];
}
