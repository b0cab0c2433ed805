import type { Checker, Property, Signature, Type } from "../compiler/checker.js";
import { signaturesOfMember } from "./forms.js";
import { alternativesOf, publicMembersOf } from "./types.js";

export function returnsThis({ declaration }: Signature): boolean {
  const written = declaration?.child("type");
  return (
    written !== undefined &&
    [written, ...(written.is("UnionType") ? written.list("types") : [])].some((type) => type.is("ThisType"))
  );
}

/** What a wrapper offers, to tell whether it can stand in for a result. */
export interface Offer {
  readonly ids: ReadonlySet<string>;
  readonly hasIndices: boolean;
}

function canStandIn(offer: Offer, result: Type, checker: Checker): boolean {
  if (!["object", "intersection"].includes(checker.kindOf(result))) return false;
  const properties = [...checker.propertiesOf(result).values()];
  // Most results are told apart by their first member, with no further question.
  if (!properties.some(({ id }) => offer.ids.has(id))) return false;
  return (
    publicMembersOf(result, checker).every(({ id }) => offer.ids.has(id)) &&
    (offer.hasIndices || checker.indexesOf(result).length === 0) &&
    checker.signaturesOf(result).length === 0
  );
}

/** Whether a result that is the target itself is to be replaced by the wrapper. */
export function isFluent(method: Property, target: Type, offer: Offer, checker: Checker): boolean {
  return signaturesOfMember(method, checker).some((signature) =>
    alternativesOf(signature.result, checker).some((result) => {
      const isThis = returnsThis(signature);
      // Inside its own class, `this` is still a type parameter.
      const type = isThis && checker.kindOf(result) === "generic" ? checker.apparent(result) : result;
      return canStandIn(offer, type, checker) && (isThis || checker.areAssignable([[target, type]])[0]);
    }),
  );
}
