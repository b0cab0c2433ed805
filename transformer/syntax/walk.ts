import type { Node } from "./node.js";

export function isFunction(node: Node): boolean {
  return node.is(
    "ArrowFunction",
    "FunctionExpression",
    "FunctionDeclaration",
    "MethodDeclaration",
    "Constructor",
    "GetAccessor",
    "SetAccessor",
  );
}

export function isClass(node: Node): boolean {
  return node.is("ClassDeclaration", "ClassExpression");
}

export function isLoop(node: Node): boolean {
  return /^(For|ForIn|ForOf|While|Do)Statement$/.test(node.kind);
}

/** Whether a node may run several times in one run of its function. */
export function isInLoop(node: Node): boolean {
  const around = node.parent?.closest((each) => isFunction(each) || isLoop(each));
  return around !== undefined && !isFunction(around);
}

export function isInStatementList(statement: Node): boolean {
  return statement.parent?.is("Block", "SourceFile", "ModuleBlock", "CaseClause", "DefaultClause") === true;
}

function isTypeOnly(node: Node): boolean {
  if (node.is("HeritageClause")) return node.operator === "ImplementsKeyword";
  return /Type$|^Type(Reference|Query|Literal|Operator|Predicate|Parameter|AliasDeclaration)$|^InterfaceDeclaration$/.test(
    node.kind,
  );
}

/** The node and everything in it that exists at run time, in source order. `enter` can keep the walk out of a node. */
export function descendants(root: Node, enter: (node: Node) => boolean = () => true): Node[] {
  const found: Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isTypeOnly(node)) continue;
    found.push(node);
    if (node === root || enter(node)) for (const child of node.children.toReversed()) pending.push(child);
  }
  return found;
}

/** The node and everything in it, types too. */
export function allNodes(root: Node): Node[] {
  const found = [root];
  for (const node of found) for (const child of node.children) found.push(child);
  return found;
}

/** The innermost node that holds a range. */
export function nodeAround(root: Node, start: number, end: number): Node {
  const child = root.children.find((each) => each.end >= end && each.start <= start && each.end > each.start);
  return child ? nodeAround(child, start, end) : root;
}

/** The function, class field or static block in whose body a node runs. Computed names and decorators run outside it. */
export function containerOf(node: Node): Node | undefined {
  const parent = node.parent;
  if (!parent) return undefined;
  const isContainer = isFunction(parent) || parent.is("PropertyDeclaration", "ClassStaticBlockDeclaration");
  return isContainer && !node.is("ComputedPropertyName", "Decorator") ? parent : containerOf(parent);
}

/** The container that gives `this`, `super` and `arguments` their meaning at a node. */
export function receiverScopeOf(node: Node): Node | undefined {
  const container = containerOf(node);
  return container?.is("ArrowFunction") ? receiverScopeOf(container) : container;
}

/** Each `this`, `super`, `arguments` and `new.target` in `root` that belongs to `root` itself or to what surrounds it. */
export function contextUses(root: Node): Node[] {
  return descendants(root).filter((node) => {
    const isContext =
      node.is("ThisKeyword", "SuperKeyword") ||
      (node.is("MetaProperty") && node.get("name").value === "target") ||
      (node.is("Identifier") && node.value === "arguments" && isReference(node));
    if (!isContext) return false;
    const scope = receiverScopeOf(node);
    return !scope || scope.contains(root);
  });
}

/** Whether an expression has an `await` or a `yield` of the function around it. */
export function suspends(root: Node): boolean {
  return descendants(root).some((node) => {
    if (!node.is("AwaitExpression", "YieldExpression")) return false;
    const container = containerOf(node);
    return !container || !root.contains(container);
  });
}

/** Whether an identifier reads or writes a variable, as against naming a declaration, a member or a label. */
export function isReference(identifier: Node): boolean {
  const parent = identifier.parent;
  if (!parent || parent.is("ShorthandPropertyAssignment")) return true;
  if (parent.is("ExportSpecifier")) return identifier === (parent.child("propertyName") ?? parent.child("name"));
  if (parent.is("JsxNamespacedName")) return false;
  if (parent.is("QualifiedName")) return parent.child("left") === identifier;
  if (parent.child("tagName") === identifier) return !/^[a-z]|-/.test(identifier.value);
  return (["name", "propertyName", "label"] as const).every((field) => parent.child(field) !== identifier);
}

export function referencesIn(root: Node): Node[] {
  return descendants(root).filter((node) => node.is("Identifier") && isReference(node));
}

/** The parameters that exist at run time: all but `this`. */
export function parametersOf(callable: Node): Node[] {
  return callable.list("parameters").filter((parameter) => parameter.get("name").value !== "this");
}

export function isOmissible(parameter: Node): boolean {
  return (
    (parameter.child("questionToken") ?? parameter.child("initializer") ?? parameter.child("dotDotDotToken")) !==
    undefined
  );
}

export function isParameterProperty(node: Node): boolean {
  return node.is("Parameter") && node.list("modifiers").some((modifier) => !modifier.is("Decorator"));
}

/** The class of which a declaration is a member. */
export function classDeclaring(declaration: Node): Node | undefined {
  const holder = isParameterProperty(declaration) ? declaration.parent?.parent : declaration.parent;
  return holder && isClass(holder) ? holder : undefined;
}

/** The `Base<T>` of a class's `extends Base<T>`. */
export function baseOf(classNode: Node): Node | undefined {
  return classNode
    .list("heritageClauses")
    .find((clause) => clause.operator === "ExtendsKeyword")
    ?.list("types")[0];
}

/** The expressions that a function returns. */
export function returnedBy(callable: Node): Node[] {
  const body = callable.get("body");
  if (!body.is("Block")) return [body];
  const returns = descendants(body).filter((node) => node.is("ReturnStatement") && containerOf(node) === callable);
  return returns.flatMap((statement) => statement.child("expression") ?? []);
}
