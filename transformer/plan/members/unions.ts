import type { Checker, Property, Type } from "../../compiler/checker.js";
import type { Node } from "../../syntax/node.js";
import {
  alternativesOf,
  isNullable,
  isObject,
  isUnknowable,
  isVoid,
  mayHoldNothing,
  publicMembersOf,
} from "./types.js";

/** What tells that the target is a certain part: a tag's value, or none of the keys that the other parts must have. */
export type Hint =
  { readonly tag: Property; readonly value: string | number | boolean } | { readonly lacks: readonly Property[] };

/** A member that the parts of a union do not all have, or not alike. */
export interface PartMember extends Property {
  /** As each part that has it declares it. */
  readonly variants: readonly Property[];
  readonly isInEveryPart: boolean;
  /** For the parts in which its own key may be missing. */
  readonly hints: readonly Hint[];
}

export function isPartMember(property: Property): property is PartMember {
  return "variants" in property;
}

export function isOfSomeParts(property: Property): property is PartMember {
  return isPartMember(property) && !property.isInEveryPart;
}

export function variantsOf(property: Property): readonly Property[] {
  return isPartMember(property) ? property.variants : [property];
}

export function partMemberOf(variants: readonly Property[], hints: readonly Hint[] = []): PartMember {
  const { id, name, keyKind, keyType, type } = variants[0]!;
  const optional = variants.some((each) => each.optional);
  const readonly = variants.every((each) => each.readonly);
  const declarations = variants.flatMap((each) => each.declarations);
  return { id, name, keyKind, keyType, type, optional, readonly, declarations, variants, isInEveryPart: false, hints };
}

function valueOf(type: Type, checker: Checker): string | number | boolean | undefined {
  if (checker.kindOf(type) !== "other") return checker.literalOf(type);
  const printed = checker.print(type);
  return printed === "true" || printed === "false" ? printed === "true" : undefined;
}

function hintsOf(part: Type, others: readonly Type[], checker: Checker): Hint[] {
  const requiredOf = (type: Type): Property[] =>
    publicMembersOf(type, checker).filter(({ optional, keyKind }) => !optional && keyKind === "string");
  for (const tag of requiredOf(part)) {
    const types = alternativesOf(tag.type, checker);
    const values = types.map((type) => valueOf(type, checker));
    if (values.includes(undefined)) continue;
    const rivals = others.flatMap((other) => checker.propertiesOf(other).get(tag.id) ?? []);
    const isShared = checker
      .areAssignable(rivals.flatMap((rival) => types.map((type) => [type, rival.type] as const)))
      .includes(true);
    if (!isShared) return values.map((value) => ({ tag, value: value! }));
  }
  const lacks = others.flatMap((other) =>
    requiredOf(other)
      .filter(({ id }) => !checker.propertiesOf(part).has(id))
      .slice(0, 1),
  );
  return [{ lacks }];
}

export function tellsApart(hint: Hint): boolean {
  return "tag" in hint || hint.lacks.length > 0;
}

/** Without `useDefineForClassFields`, a field has no key until it is assigned. */
function mayBeUnset({ type, declarations }: Property, checker: Checker): boolean {
  const isLate = (field: Node): boolean =>
    /^\s*!/.test(field.file.source.slice(field.get("name").end, field.end)) ||
    isNullable(type, checker) ||
    isUnknowable(type, checker);
  return declarations.some((each) => each.is("PropertyDeclaration") && !each.child("initializer") && isLate(each));
}

/** Whether some parts have a function where others have a value, or a function that may be `null`. */
export function isMixed(variants: readonly Property[], checker: Checker): boolean {
  const isFunction = (variant: Property): boolean =>
    !mayHoldNothing(variant, checker) &&
    alternativesOf(checker.nonNullable(variant.type), checker).every((each) => checker.signaturesOf(each).length > 0);
  return variants.length > 1 && new Set(variants.map(isFunction)).size > 1;
}

/** The members that some part of a type has. One that a part only rules out, as `side?: never` does, is not that part's. */
export function membersOfAnyPart(type: Type, checker: Checker): Property[] {
  const parts = alternativesOf(type, checker).filter((part) => isObject(part, checker));
  if (parts.length < 2) return publicMembersOf(type, checker);
  const common = checker.propertiesOf(type);
  const members = new Map(publicMembersOf(type, checker).map((property) => [property.id, property]));
  for (const id of new Set(parts.flatMap((part) => publicMembersOf(part, checker).map(({ id }) => id)))) {
    const owners = parts.filter((part) => {
      const property = checker.propertiesOf(part).get(id);
      return property && !(property.optional && isVoid(property.type, checker));
    });
    const variants = owners.map((part) => checker.propertiesOf(part).get(id)!);
    if (owners.length === parts.length && common.has(id)) {
      const mixed = isMixed(variants, checker);
      if (!mixed && variants.every(({ readonly }) => readonly === variants[0]!.readonly)) continue;
      const { type, optional } = common.get(id)!;
      members.set(id, {
        ...partMemberOf(variants),
        type,
        optional: optional || mixed,
        isInEveryPart: true,
      } as PartMember);
    }
    if (owners.length === 0 || owners.length === parts.length) continue;
    const others = parts.filter((part) => !owners.includes(part));
    const hints = owners.flatMap((part, index) => {
      if (variants[index]!.optional) return hintsOf(part, others, checker);
      return mayBeUnset(variants[index]!, checker) ? hintsOf(part, others, checker).filter(tellsApart) : [];
    });
    const member = partMemberOf(variants, hints);
    members.set(id, common.has(id) || isMixed(variants, checker) ? { ...member, optional: true } : member);
  }
  return [...members.values()];
}
