import { refuse } from "../errors.js";
import { callOf, outermost, userOf } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { containerOf, descendants, isClass } from "../syntax/walk.js";
import type { MarkerName } from "./marker-names.js";
import type { MarkerUse } from "./markers.js";

export type Placement =
  | { readonly kind: "statement"; readonly owner: Node; readonly statement: Node }
  | { readonly kind: "extends"; readonly owner: Node; readonly base: Node }
  | { readonly kind: "spread"; readonly literal: Node; readonly spread: Node }
  | { readonly kind: "expression" };

export interface Marker {
  readonly name: MarkerName;
  readonly call: Node;
  readonly placement: Placement;
}

export function listsNames(name: MarkerName): boolean {
  return name === "membersOf" || name === "methodsOf";
}

/** Whether nothing uses the value, as in `ready && marker();`. */
function isDiscarded(expression: Node): boolean {
  const node = outermost(expression);
  const user = userOf(node);
  if (user.is("ExpressionStatement", "VoidExpression")) return true;
  if (user.is("ForStatement")) return user.child("condition") !== node;
  if (user.is("ConditionalExpression")) return user.get("condition") !== node && isDiscarded(user);
  if (user.is("AwaitExpression")) return isDiscarded(user);
  if (!user.is("BinaryExpression")) return false;
  if (user.operator === "CommaToken" && user.get("left") === node) return true;
  return /^(Comma|AmpersandAmpersand|BarBar|QuestionQuestion)Token$/.test(user.operator) && isDiscarded(user);
}

/** The spread into which a value goes only on some condition, as in `...(on && marker())`. */
export function conditionalSpreadOf(expression: Node): Node | undefined {
  const user = userOf(expression);
  if (!user.is("ConditionalExpression", "BinaryExpression")) return undefined;
  return userOf(user).is("SpreadAssignment") ? userOf(user) : conditionalSpreadOf(user);
}

function followsReturn(statement: Node, constructor: Node): boolean {
  return descendants(constructor, (node) => node.start < statement.start).some(
    (node) => node.is("ReturnStatement") && node.end <= statement.start && containerOf(node) === constructor,
  );
}

function placementOf(name: MarkerName, call: Node): Placement {
  const user = userOf(call);
  const owner = user.parent?.parent;
  if (user.is("ExpressionWithTypeArguments") && user.parent?.is("HeritageClause") && owner && isClass(owner)) {
    if (name === "delegateTo") return { kind: "extends", owner, base: user };
    refuse(
      "bad-placement",
      call,
      `${name} cannot stand in an \`extends\` clause.`,
      "Make it a statement of the constructor.",
    );
  }
  if (listsNames(name)) return { kind: "expression" };
  if (user.is("ExpressionStatement") && owner?.is("Constructor")) {
    if (!followsReturn(user, owner)) return { kind: "statement", owner: owner.parent!, statement: user };
    refuse(
      "bad-placement",
      call,
      `${name} follows a \`return\`, but it acts on every instance.`,
      "Move it above the `return`.",
    );
  }
  if (isDiscarded(call)) {
    refuse(
      "bad-placement",
      call,
      `The result of ${name} is not used, and it is not a top-level statement of a constructor.`,
    );
  }
  return user.is("SpreadAssignment") ? { kind: "spread", literal: user.parent!, spread: user } : { kind: "expression" };
}

/** Says where a marker stands, or refuses a place that has no meaning. */
export function placeMarker({ name, reference }: MarkerUse): Marker {
  const call =
    callOf(reference) ?? refuse("bad-placement", reference, `${name} is a marker and cannot be used as a value.`);
  return { name, call, placement: placementOf(name, call) };
}
