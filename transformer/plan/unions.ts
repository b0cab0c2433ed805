import type { Checker, Property, Type } from "../compiler/checker.js";
import { alternativesOf, isObject, isVoid, publicMembersOf } from "./types.js";

/** A member that only some parts of a union have. */
export interface PartMember extends Property {
  /** As each of those parts declares it. */
  readonly variants: readonly Property[];
  /** Where it is optional, what else tells that the target is that part: a key of its own, or a tag's literal. */
  readonly hints: readonly { readonly property: Property; readonly literal?: string }[];
}

export function isPartMember(property: Property): property is PartMember {
  return "variants" in property;
}

export function variantsOf(property: Property): readonly Property[] {
  return isPartMember(property) ? property.variants : [property];
}

export function partMemberOf(variants: readonly Property[], hints: PartMember["hints"] = []): PartMember {
  const { id, name, keyKind, keyType, type } = variants[0]!;
  const optional = variants.some((each) => each.optional);
  const readonly = variants.every((each) => each.readonly);
  const declarations = variants.flatMap((each) => each.declarations);
  return { id, name, keyKind, keyType, type, optional, readonly, declarations, variants, hints };
}

const LITERAL = /^("[\w .:/-]*"|-?\d+|true|false)$/;

function hintsOf(part: Type, others: readonly Type[], checker: Checker): PartMember["hints"] {
  const required = publicMembersOf(part, checker).filter(({ optional, keyKind }) => !optional && keyKind === "string");
  const rivalsOf = ({ id }: Property): Property[] =>
    others.flatMap((other) => checker.propertiesOf(other).get(id) ?? []);
  const tag = required.find(
    (property) =>
      LITERAL.test(checker.print(property.type)) &&
      !checker.areAssignable(rivalsOf(property).map((rival) => [property.type, rival.type])).includes(true),
  );
  if (tag) return [{ property: tag, literal: checker.print(tag.type) }];
  return required
    .filter((property) => rivalsOf(property).length === 0)
    .slice(0, 1)
    .map((property) => ({ property }));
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
    if (owners.length === 0 || (owners.length === parts.length && common.has(id))) continue;
    const variants = owners.map((part) => checker.propertiesOf(part).get(id)!);
    const others = parts.filter((part) => !owners.includes(part));
    const hints = owners.flatMap((part, index) => (variants[index]!.optional ? hintsOf(part, others, checker) : []));
    const member = partMemberOf(variants, hints);
    members.set(id, common.has(id) ? { ...member, optional: true } : member);
  }
  return [...members.values()];
}
