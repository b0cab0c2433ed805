// In an `extends` clause, the compiler lets a class use the protected members of `T`. Only those that it uses are forwarded.
import type { Checker, Property, Type } from "../../compiler/checker.js";
import { accessedName, declaredName, isAccess } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { baseOf, descendants, isClass, referencesIn } from "../../syntax/walk.js";
import { alternativesOf } from "./types.js";

/** A class, and those in its file that extend it: directly, through a mixin, or under another name. */
function heirsOf(owner: Node): Node[] {
  const candidates = descendants(owner.file).filter((node) => isClass(node) || node.is("VariableDeclaration"));
  const heirs = new Set([owner]);
  for (const heir of heirs) {
    const name = heir.child("name")?.value;
    for (const each of candidates) {
      const source = isClass(each) ? baseOf(each)?.get("expression") : each.child("initializer");
      if (!source || source.is("NewExpression")) continue;
      if (source === heir || referencesIn(source).some(({ value }) => value === name)) heirs.add(each);
    }
  }
  return [...heirs].filter(isClass);
}

/** The names of the members that a node reads or writes. */
function namesUsedBy(node: Node, checker: Checker): string[] {
  const namesOf = (key: Node): string[] =>
    alternativesOf(checker.apparent(checker.typeAt(key)), checker)
      .concat(checker.typeAt(key))
      .flatMap((type) => checker.literalOf(type)?.toString() ?? []);
  if (isAccess(node)) {
    const name = accessedName(node);
    return name === undefined ? namesOf(node.get("argumentExpression")) : [name];
  }
  if (node.is("BindingElement")) {
    const key = node.child("propertyName") ?? node.child("name");
    return key?.is("ComputedPropertyName") ? namesOf(key.get("expression")) : [key?.value ?? ""];
  }
  const isPattern = node.is("ObjectLiteralExpression") && node.parent!.child("left") === node;
  return isPattern ? node.list("properties").flatMap((property) => declaredName(property) ?? []) : [];
}

export function protectedMembersUsed(face: Type, owner: Node, checker: Checker): Property[] {
  const candidates = [...checker.propertiesOf(face).values()].filter(({ declarations }) =>
    declarations.some((each) => each.modifier("ProtectedKeyword")),
  );
  if (candidates.length === 0) return [];
  const heirs = heirsOf(owner);
  const used = heirs.flatMap((heir) => descendants(heir)).flatMap((node) => namesUsedBy(node, checker));
  return candidates.filter(({ name, keyKind }) =>
    keyKind === "symbol" ? heirs.some(({ source }) => source.includes(name)) : used.includes(name),
  );
}
