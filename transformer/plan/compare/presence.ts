// Members and signatures that the type has and the wrapper will not.
import type { Checker, Property } from "../../compiler/checker.js";
import { quoted } from "../../errors.js";
import { innermost } from "../../syntax/expressions.js";
import { withNested } from "../hooks/deep.js";
import type { Draft, DraftContribution } from "../draft.js";
import { isIterator } from "../forwarding/each.js";
import { resultsOf } from "../members/forms.js";
import { membersOfFunction } from "../hooks/layers.js";
import { defersTarget } from "../marker/options.js";
import { makesObject } from "../marker/placement.js";
import { isInvocable, type Request } from "../marker/request.js";
import { absencesOf, alternativesOf, isPublic, isUnknowable } from "../members/types.js";
import { isOfSomeParts, membersOfAnyPart } from "../members/unions.js";
import type { Report } from "./report.js";

/** An iterator that a getter makes is new at each access. */
function mayBeStoredIterator({ marker, target }: Request, checker: Checker): boolean {
  if (marker.name !== "delegateToEach" || !target) return false;
  const { target: written, type } = target;
  if (!alternativesOf(checker.nonNullable(type), checker).some((part) => isIterator(part, checker))) return false;
  if (written.kind !== "place") return written.kind === "value";
  const place = innermost(written.node);
  return !checker.resolve(place.child("name") ?? place)?.declarations.some((each) => each.is("GetAccessor"));
}

/** The members of a flattened union that only some of its parts have. */
function ofNestedParts({ action, property }: Draft): Property[] {
  if (action.kind !== "nested" || isOfSomeParts(property)) return [];
  return (action.members as Draft[]).flatMap((each) =>
    isOfSomeParts(each.property) ? each.property : ofNestedParts(each),
  );
}

function allowsUndefined({ form, property }: Draft, checker: Checker): boolean {
  const types = form.kind === "method" ? resultsOf(property, checker) : [property.type];
  return (
    property.optional ||
    types.some((type) => isUnknowable(type, checker) || absencesOf(type, checker).some((each) => each !== "null"))
  );
}

export function comparePresence(
  request: Request,
  { members: all, invocations }: DraftContribution,
  checker: Checker,
  report: Report,
): void {
  const { marker, face, target, options } = request;
  const members = all.filter(({ isHidden }) => !isHidden);
  const printed = (): { name: string }[] => [{ name: checker.print(face) }];
  if (!invocations && isInvocable(face, marker, checker)) {
    const why = target ? "the target is not a function" : "there is no `call` handler";
    report(
      "not-provided",
      printed(),
      (name) => `${name} can be called or constructed, and the wrapper cannot, since ${why}.`,
      "Leave the signatures out with `Named<T>`.",
    );
  }
  if (
    !invocations &&
    alternativesOf(face, checker).some((part) => part !== face && isInvocable(part, marker, checker))
  ) {
    report(
      "not-provided",
      printed(),
      (name) => `A part of ${name} can be called or constructed, and the wrapper cannot.`,
      "Narrow the target first.",
    );
  }
  if (mayBeStoredIterator(request, checker)) {
    const [place] = marker.call.list("arguments");
    report(
      "one-shot-iterator",
      [{ name: place!.source }],
      (name) =>
        `${name} ${isIterator(target!.type, checker) ? "is" : "may be"} an iterator, so ${quoted(members.map(({ key }) => key.name))} would reach no target after the first access.`,
    );
  }
  if (target && checker.kindOf(target.type) !== "any") {
    const lacking = members.filter(
      ({ property, counterpart }) => !isPublic(property) && !counterpart && !property.optional,
    );
    report(
      "not-provided",
      lacking.map(({ key }) => key),
      (names) => `The class uses the protected ${names} of \`T\`, which the target does not have.`,
      "Declare the member in the class.",
    );
  }
  if (target?.mayBeAbsent) {
    const sure = members.filter((member) => !allowsUndefined(member, checker)).map(({ key }) => key);
    report(
      "target-mismatch",
      sure,
      (names) => `With an absent target ${names} gives \`undefined\`, which its type does not allow.`,
      "Type the wrapper with `Maybe<T>`.",
    );
  }
  if (defersTarget(options)) {
    const ofParts = members.map(({ property }) => property).filter(isOfSomeParts);
    report(
      "not-provided",
      ofParts,
      (names) =>
        `A wrapper that is made before its target is read cannot know which part of the union its target is, so \`in\` finds ${names} on every part.`,
      "Narrow by a tag and silence this warning, or give the target itself.",
    );
  }
  report(
    "not-provided",
    members.flatMap(ofNestedParts),
    (names) => `A flattened union has the members of all its parts, so \`in\` finds ${names} on every part.`,
    "Narrow by a tag and silence this warning.",
  );
  if (marker.name !== "implement") return;
  const ofParts = makesObject(marker)
    ? membersOfAnyPart(face, checker).filter((each) => !checker.propertiesOf(face).has(each.id))
    : [];
  report(
    "not-provided",
    ofParts,
    (names) => `implement gives only what all parts of a union have, and not ${names}.`,
    "Implement one part.",
  );
  const bare = members
    .flatMap(withNested)
    .filter(
      ({ kind, form, property }) =>
        kind === "functionWithMembers" &&
        form.kind === "method" &&
        membersOfFunction(property, checker).some(({ optional }) => !optional),
    );
  report(
    "not-provided",
    bare.map(({ key }) => key),
    (names) => `\`call\` stands behind ${names}, and nothing behind the members of that function.`,
    "Write the member by hand, or give it a plain function type in `T`.",
  );
}
