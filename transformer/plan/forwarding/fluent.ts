import type { Checker, Property, Signature, Type } from "../../compiler/checker.js";
import type { Node } from "../../syntax/node.js";
import { signaturesOfMember } from "../members/forms.js";
import type { Forward } from "../plan.js";
import type { Request } from "../marker/request.js";
import {
  alternativesOf,
  fits,
  isObject,
  isOfEveryFunction,
  isPlainPromise,
  publicMembersOf,
} from "../members/types.js";

function namesThis(written: Node | undefined): boolean {
  if (written?.is("TypeReference"))
    return /^Promise\b/.test(written.source) && namesThis(written.list("typeArguments")[0]);
  return (
    written !== undefined &&
    (written.is("ThisType") || (written.is("UnionType") && written.list("types").some(namesThis)))
  );
}

/** Whether the result is declared as `this`, or as a promise of it. */
export function returnsThis({ declaration }: Signature): boolean {
  return namesThis(declaration?.child("type"));
}

/** What a wrapper offers, to tell whether it can stand in for a result. */
export interface Offer {
  /** By id, the marker that gives a member, or would, had the user not written it. */
  readonly sources: ReadonlyMap<string, Request | undefined>;
  readonly hasIndices: boolean;
  readonly isInvocable: boolean;
}

/** One forwarder's question: would the wrapper do what the target does, if it were given in the target's place? */
class StandIn {
  constructor(
    readonly request: Request,
    readonly offer: Offer,
    /** A renamed member gives a result whose names are the target's, and the wrapper's own members of those names mean something else. */
    readonly isRenamed: boolean,
    readonly checker: Checker,
  ) {}

  #reachesTarget({ id }: Property): boolean {
    const source = this.offer.sources.get(id);
    if (!source) return this.offer.sources.has(id) && !this.isRenamed;
    const { identity } = this.request.target!;
    return source === this.request || (identity !== undefined && source.target?.identity === identity);
  }

  isFor(result: Type, isThis: boolean): boolean {
    const { checker, offer } = this;
    // Inside its own class, `this` is still a type parameter.
    const type = isThis && checker.kindOf(result) === "generic" ? checker.apparent(result) : result;
    // Most results are told apart by their first member, with no further question.
    if (!isObject(type, checker) || ![...checker.propertiesOf(type).keys()].some((id) => offer.sources.has(id)))
      return false;
    const targets = alternativesOf(this.request.target!.type, checker);
    return (
      publicMembersOf(type, checker).every(
        (each) => this.#reachesTarget(each) || (offer.isInvocable && isOfEveryFunction(each)),
      ) &&
      (offer.hasIndices || checker.indexesOf(type).length === 0) &&
      (offer.isInvocable || checker.signaturesOf(type).length === 0) &&
      (isThis || (this.request.leading.length === 0 && targets.some((each) => fits(each, type, checker))))
    );
  }
}

/** Whether a result that is the target itself is to be replaced by the wrapper, at once or when a promise gives it. */
export function fluencyOf(
  method: Property,
  isRenamed: boolean,
  request: Request,
  offer: Offer,
  checker: Checker,
): Pick<Forward, "fluent" | "fluentLater"> {
  const standIn = new StandIn(request, offer, isRenamed, checker);
  const holdsFor = (valuesOf: (result: Type) => readonly Type[]): boolean =>
    signaturesOfMember(method, checker).some((signature) =>
      alternativesOf(signature.result, checker)
        .flatMap(valuesOf)
        .some((type) => standIn.isFor(type, returnsThis(signature))),
    );
  return {
    fluent: holdsFor((result) => [result]),
    fluentLater: holdsFor((result) =>
      isPlainPromise(result, checker)
        ? checker.typeArgumentsOf(result).flatMap((value) => alternativesOf(value, checker))
        : [],
    ),
  };
}

/** Whether a property that is declared as `this` is to give the wrapper. In a class, its type is the class's own. */
export function readsAsWrapper(property: Property, request: Request, offer: Offer, checker: Checker): boolean {
  if (!("owner" in request.marker.placement) || !property.declarations.some((each) => namesThis(each.child("type"))))
    return false;
  const standIn = new StandIn(request, offer, false, checker);
  return alternativesOf(property.type, checker).some((type) => standIn.isFor(type, true));
}
