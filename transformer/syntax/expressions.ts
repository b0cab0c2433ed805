import type { Node } from "./node.js";

/** Parentheses and type assertions, which change nothing at run time. */
function isTransparent(node: Node): boolean {
  return node.is(
    "ParenthesizedExpression",
    "AsExpression",
    "SatisfiesExpression",
    "NonNullExpression",
    "TypeAssertionExpression",
  );
}

/** The expression inside any parentheses and type assertions. */
export function innermost(node: Node): Node {
  return isTransparent(node) ? innermost(node.get("expression")) : node;
}

/** The expression with all its parentheses and type assertions. */
export function outermost(node: Node): Node {
  return node.parent && isTransparent(node.parent) ? outermost(node.parent) : node;
}

/** The node that uses this expression's value. */
export function userOf(node: Node): Node {
  return outermost(node).parent ?? node;
}

/** Whether any expression but a comma can stand in this one's place, with no parentheses. */
export function standsAlone(node: Node): boolean {
  const parent = node.parent!;
  if (parent.is("CallExpression", "NewExpression")) return parent.get("expression") !== node;
  if (isAssignment(parent)) return parent.get("right") === node;
  return parent.is(
    "ReturnStatement",
    "ThrowStatement",
    "VariableDeclaration",
    "PropertyAssignment",
    "ArrayLiteralExpression",
    "ParenthesizedExpression",
    "TemplateSpan",
  );
}

export function isAccess(node: Node): boolean {
  return node.is("PropertyAccessExpression", "ElementAccessExpression");
}

export function isString(node: Node): boolean {
  return node.is("StringLiteral", "NoSubstitutionTemplateLiteral");
}

/** The `a.b` or `a[b]` of which this expression is the `a`. */
export function accessOn(node: Node): Node | undefined {
  const user = userOf(node);
  return isAccess(user) && user.get("expression") === outermost(node) ? user : undefined;
}

/** The call of which this expression is the callee. */
export function callOf(node: Node): Node | undefined {
  const user = userOf(node);
  return user.is("CallExpression") && user.get("expression") === outermost(node) ? user : undefined;
}

/** The name that an access reads, when it is written out. */
export function accessedName(access: Node): string | undefined {
  if (access.is("PropertyAccessExpression")) return access.get("name").value;
  const key = innermost(access.get("argumentExpression"));
  return isString(key) || key.is("NumericLiteral") ? key.value : undefined;
}

/** The name of a member or of a literal's property, when it is written out. */
export function declaredName(member: Node): string | undefined {
  const name = member.child("name");
  if (!name?.is("ComputedPropertyName")) return name?.value;
  const key = innermost(name.get("expression"));
  return isString(key) || key.is("NumericLiteral") ? key.value : undefined;
}

export function isAssignment(node: Node): boolean {
  return node.is("BinaryExpression") && /^(?![=!]==?$|[<>]=$).*=$/.test(node.get("operatorToken").source);
}

function isUpdate(node: Node): boolean {
  return node.is("PrefixUnaryExpression", "PostfixUnaryExpression") && /^(PlusPlus|MinusMinus)/.test(node.operator);
}

/** Whether the expression is assigned to, updated or deleted. */
export function isWritten(expression: Node): boolean {
  const node = outermost(expression);
  const parent = node.parent;
  if (!parent) return false;
  if (isAssignment(parent)) return parent.get("left") === node;
  if (parent.is("ForInStatement", "ForOfStatement")) return parent.get("initializer") === node;
  if (parent.is("PropertyAssignment")) return parent.get("initializer") === node && isWritten(parent);
  if (parent.is("ShorthandPropertyAssignment")) return parent.get("name") === node && isWritten(parent);
  if (parent.is("ArrayLiteralExpression", "ObjectLiteralExpression", "SpreadElement", "SpreadAssignment")) {
    return isWritten(parent);
  }
  return isUpdate(parent) || parent.is("DeleteExpression");
}

/** Whether this node itself runs code or changes something. Its operands are not looked at. */
export function isEffect(node: Node): boolean {
  return (
    isAssignment(node) ||
    isUpdate(node) ||
    node.is(
      "CallExpression",
      "NewExpression",
      "TaggedTemplateExpression",
      "DeleteExpression",
      "AwaitExpression",
      "YieldExpression",
    )
  );
}

/** Whether a property of a literal is `__proto__: value`, which gives it no key. */
export function isPrototype(property: Node): boolean {
  return (
    property.is("PropertyAssignment") &&
    !property.get("name").is("ComputedPropertyName") &&
    declaredName(property) === "__proto__"
  );
}

/** Whether an expression is called, or is the tag of a template, so that an access gives it a receiver. */
export function isInvoked(node: Node): boolean {
  const user = userOf(node);
  return callOf(node) !== undefined || (user.is("TaggedTemplateExpression") && user.children[0] === outermost(node));
}
