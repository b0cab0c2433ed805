// Small questions about types, put together from the checker's answers.
import {
  idOfName,
  type Checker,
  type Property,
  type Signature,
  type Type,
  type TypeKind,
} from "../../compiler/checker.js";
import type { Node } from "../../syntax/node.js";

export function alternativesOf(type: Type, checker: Checker): readonly Type[] {
  return checker.kindOf(type) === "union" ? checker.partsOf(type) : [type];
}

export function isAbsent(type: Type, checker: Checker): boolean {
  return ["undefined", "null", "void"].includes(checker.kindOf(type));
}

/** Which of `null`, `undefined` and `void` a type allows. */
export function absencesOf(type: Type, checker: Checker): TypeKind[] {
  return (
    alternativesOf(type, checker)
      // The apparent type of an unconstrained parameter is an empty object, so this looks only at constraints.
      .flatMap((part) => alternativesOf(checker.kindOf(part) === "generic" ? checker.apparent(part) : part, checker))
      .filter((part) => isAbsent(part, checker))
      .map((part) => checker.kindOf(part))
  );
}

export function isNullable(type: Type, checker: Checker): boolean {
  return absencesOf(type, checker).length > 0;
}

/** Whether a member may be there and yet hold `null` or `undefined`. */
export function mayHoldNothing({ type, optional }: Property, checker: Checker): boolean {
  return absencesOf(type, checker).some((absence) => !optional || absence !== "undefined");
}

/** Whether a type leaves open what its values are. */
export function isUnknowable(type: Type, checker: Checker): boolean {
  return ["any", "unknown", "generic"].includes(checker.kindOf(type));
}

export function allowsAbsence(type: Type, absence: "null" | "undefined", checker: Checker): boolean {
  const absences = absencesOf(type, checker);
  return (
    alternativesOf(type, checker).some((part) => isUnknowable(part, checker)) ||
    absences.includes(absence) ||
    (absence === "undefined" && absences.includes("void"))
  );
}

export function isObject(type: Type, checker: Checker): boolean {
  return ["object", "intersection"].includes(checker.kindOf(type));
}

/** Whether a type can be called or constructed. */
export function hasSignatures(type: Type, checker: Checker): boolean {
  return checker.signaturesOf(type).length > 0 || checker.isConstructor(type);
}

export function isGeneric(signature: Signature | undefined): boolean {
  return Boolean(signature?.declaration?.list("typeParameters").length);
}

export function isVoid(type: Type | undefined, checker: Checker): boolean {
  return (
    type !== undefined &&
    alternativesOf(type, checker).every((part) => ["void", "undefined", "never"].includes(checker.kindOf(part)))
  );
}

export function fits(source: Type, target: Type, checker: Checker): boolean {
  return source === target || checker.areAssignable([[source, target]])[0]!;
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

/** A promise of any kind. */
export function isThenable(type: Type, checker: Checker): boolean {
  if (isPlainPromise(type, checker)) return true;
  const then = isObject(type, checker) ? checker.propertiesOf(type).get(idOfName("then")) : undefined;
  return then !== undefined && checker.signaturesOf(then.type).length > 0;
}

/** A member that no declaration stands behind. */
export function madeUpProperty(name: string, type: Type, readonly: boolean, keyType?: Type): Property {
  return { id: idOfName(name), name, keyKind: "string", optional: false, readonly, type, declarations: [], keyType };
}

/** Whether a member of a function is one that the language gives it. */
export function isOfEveryFunction({ name, declarations }: Property): boolean {
  const isOfFunction = (each: Node): boolean =>
    isLibrary(each) && /^(Callable|Newable)?Function$/.test(each.parent?.child("name")?.value ?? "");
  return name === "prototype" || (declarations.length > 0 && declarations.every(isOfFunction));
}
