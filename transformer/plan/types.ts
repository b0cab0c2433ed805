// Small questions about types, put together from the checker's answers.
import { idOfName, type Checker, type Property, type Type } from "../compiler/checker.js";
import type { Node } from "../syntax/node.js";

export function alternativesOf(type: Type, checker: Checker): readonly Type[] {
  return checker.kindOf(type) === "union" ? checker.partsOf(type) : [type];
}

export function isAbsent(type: Type, checker: Checker): boolean {
  return ["undefined", "null", "void"].includes(checker.kindOf(type));
}

export function isNullable(type: Type, checker: Checker): boolean {
  return alternativesOf(type, checker).some((part) => {
    // The apparent type of an unconstrained parameter is an empty object, so this looks only at constraints.
    const constraint = checker.kindOf(part) === "generic" ? checker.apparent(part) : part;
    return alternativesOf(constraint, checker).some((each) => isAbsent(each, checker));
  });
}

/** The type whose members a value has when it is present. */
export function presentType(type: Type, checker: Checker): Type {
  return checker.apparent(checker.nonNullable(type));
}

export function isPublic(property: Property): boolean {
  return (
    property.keyKind !== "private" &&
    !property.declarations.some((each) => each.modifier("PrivateKeyword", "ProtectedKeyword"))
  );
}

/** The members that a wrapper can have. */
export function publicMembersOf(type: Type, checker: Checker): Property[] {
  const never = [idOfName("constructor"), idOfName("__proto__")];
  return [...checker.propertiesOf(type).values()].filter(
    (property) => !never.includes(property.id) && isPublic(property),
  );
}

export function indexOf(
  type: Type,
  key: "string" | "number",
  checker: Checker,
): ReturnType<Checker["indexesOf"]>[number] | undefined {
  return checker.indexesOf(type).find((index) => checker.kindOf(index.key) === key);
}

export function isLibrary(declaration: Node, name: RegExp = /./): boolean {
  const library = /(?:^|\/)lib\.([^/]+)\.d\.ts$/.exec(declaration.fileName)?.[1];
  return library !== undefined && name.test(library);
}

export function isPlainPromise(type: Type, checker: Checker): boolean {
  const symbol = checker.kindOf(type) === "object" ? checker.symbolOf(type) : undefined;
  return symbol?.name === "Promise" && symbol.declarations.some((declaration) => isLibrary(declaration));
}
