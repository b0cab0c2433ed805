// What kind of thing a member is, and which hooks see it. `src/index.ts` says the same in types, and a test compares the two.
import type { Checker, Property, Type } from "../../compiler/checker.js";
import type { Hooks } from "../plan.js";
import { alternativesOf, isAbsent, isObject, mayHoldNothing, presentType } from "./types.js";
import { isMixed, variantsOf } from "./unions.js";

export type MemberKind =
  | "method"
  /** `onItem: () => void`, writable. */
  | "callback"
  /** `flush?(): void` */
  | "optionalMethod"
  /** `flush?: () => void` */
  | "optionalFunction"
  /** Required or optional. One that can also be constructed counts. */
  | "functionWithMembers"
  /** A method that a mapped type has made nullable: a property to hooks, which still runs on its target. */
  | "nullableMethod"
  | "property";

export function isCall(kind: MemberKind): boolean {
  return kind !== "property" && kind !== "nullableMethod";
}

/** What a member may be when it is there. */
export function presentTypesOf(property: Property, checker: Checker): Type[] {
  return variantsOf(property).flatMap(({ type }) =>
    isAbsent(type, checker) ? [type] : alternativesOf(presentType(type, checker), checker),
  );
}

/** Without `strictNullChecks`, only the annotation tells. */
function isWrittenNullable({ declarations }: Property): boolean {
  const written = declarations[0]?.child("type");
  return (
    written?.is("UnionType") === true && written.list("types").some(({ source }) => /^(null|undefined)$/.test(source))
  );
}

/** `counterpart` tells how the member was declared, where a mapped type has lost that. */
export function kindOf(property: Property, checker: Checker, counterpart?: Property): MemberKind {
  // A function in one part of a union and a value in another is, like an optional function, a call where it is there.
  if (isMixed(variantsOf(property), checker))
    return variantsOf(property).some((variant) => isCall(kindOf(variant, checker))) ? "optionalFunction" : "property";
  const types = presentTypesOf(property, checker);
  if (!types.every((type) => isObject(type, checker) && checker.signaturesOf(type).length > 0)) return "property";

  const { declarations } = property.declarations.length > 0 ? property : (counterpart ?? property);
  const isMethod = declarations.some((each) => each.is("MethodSignature", "MethodDeclaration"));
  if (variantsOf(property).some((variant) => mayHoldNothing(variant, checker)))
    return isMethod ? "nullableMethod" : "property";
  const isOwnMethod = isMethod && property.declarations.length > 0;
  if (!isOwnMethod && types.some((type) => checker.isConstructor(type) || checker.propertiesOf(type).size > 0))
    return "functionWithMembers";
  if (property.optional) return isMethod ? "optionalMethod" : "optionalFunction";
  // Another part of a union may declare it as a property.
  const isField = declarations.some((each) => each.is("PropertySignature", "PropertyDeclaration"));
  if (!isField && (isMethod || declarations.some((each) => each.is("FunctionDeclaration")))) return "method";
  const isSlot = !property.readonly && [property, counterpart ?? property].some(({ name }) => /^on\p{Lu}/u.test(name));
  return isSlot || (isWrittenNullable(property) && !property.readonly) ? "callback" : "method";
}

export function hasCallHooks(hooks: Hooks): boolean {
  return Boolean(hooks.before ?? hooks.around ?? hooks.after ?? hooks.onError ?? hooks.finally);
}

/** Those of a marker's hooks that see a member. An optional function is a property too, to a marker that does not see its calls. */
export function hooksThatSee(kind: MemberKind, optional: boolean, hooks: Hooks): Hooks {
  const { onGet, onSet, ...ofCalls } = hooks;
  if (!isCall(kind)) return { onGet, onSet };
  if (!optional) return ofCalls;
  return hasCallHooks(hooks) ? { ...ofCalls, onSet } : hooks;
}
