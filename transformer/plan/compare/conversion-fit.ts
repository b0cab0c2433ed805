// What reaches the target through `wrap`, `unwrap`, a fluent method or an optional parameter, which the target's type was not asked to accept as a whole.
import type { Checker, Signature } from "../../compiler/checker.js";
import type { Draft, DraftContribution } from "../draft.js";
import { returnsThis } from "../forwarding/fluent.js";
import { signaturesOfMember } from "../members/forms.js";
import type { Request } from "../marker/request.js";
import { TargetFit } from "../forwarding/target-fit.js";
import { Counterparts } from "../forwarding/counterparts.js";
import { alternativesOf, fits, isNullable } from "../members/types.js";
import { isOfSomeParts } from "../members/unions.js";
import type { Forward, Key } from "../plan.js";
import type { Report } from "./report.js";

function leavesOf(draft: Draft): Draft[] {
  return draft.action.kind === "nested" ? (draft.action.members as Draft[]).flatMap(leavesOf) : [draft];
}

/** Nothing else checks a wrapper's own call signatures against a target that options have let in. */
function compareInvocation(
  { invocations }: DraftContribution,
  { leading }: Request,
  checker: Checker,
  report: Report,
): void {
  const { key, action, property, counterpart } = invocations?.call ?? {};
  if (action?.kind !== "forward" || !counterpart || counterpart.type === property!.type) return;
  const fit = new TargetFit(
    checker,
    leading.map(({ type }) => type),
  );
  const offered = signaturesOfMember(counterpart, checker);
  const isServed = signaturesOfMember(property!, checker).every((one) =>
    offered.some((other) => fit.takesCall(one, other, action)),
  );
  report(
    "target-mismatch",
    offered.length === 0 || isServed ? [] : [key!],
    (name) => `The ${name} of the wrapper itself fits no signature of the target.`,
  );
}

/** The planner asks nothing of the target for a member that only some parts of a union have. Under `flatten` it is there in any case. */
function compareNestedParts(
  { members }: DraftContribution,
  { target }: Request,
  checker: Checker,
  report: Report,
): void {
  const isUnserved = ({ property, counterpart, action }: Draft): boolean => {
    if (!isOfSomeParts(property) || action.kind !== "forward" || (action.wrap ?? action.unwrap)) return false;
    if (!counterpart) return !property.optional && !new Counterparts(target!.type, checker).isOpen;
    // A column is empty in the rows of the other parts.
    return !property.variants.some(({ type }) =>
      alternativesOf(checker.nonNullable(counterpart.type), checker).some((part) => fits(part, type, checker)),
    );
  };
  const nested = members.filter(({ action }) => action.kind === "nested").flatMap(leavesOf);
  report(
    "target-mismatch",
    nested.filter(isUnserved).map(({ action }) => (action as Forward).key),
    (names) => `The target has no ${names} of the type that a part of the flattened union gives it.`,
  );
}

export function compareWithTarget(
  request: Request,
  contribution: DraftContribution,
  checker: Checker,
  report: Report,
): void {
  const { members } = contribution;
  compareInvocation(contribution, request, checker, report);
  compareNestedParts(contribution, request, checker, report);
  const keptCallbacks = members.filter(
    ({ kind, form }) => kind === "callback" && form.kind === "function" && form.keepsWrites,
  );
  report(
    "target-mismatch",
    keptCallbacks.map(({ key }) => key),
    (names) => `A function that is assigned to ${names} would not fit the target, so it stays on the wrapper.`,
    "Make the member `readonly`, or write its setter by hand.",
  );
  const fit = new TargetFit(checker);
  const [reads, writes, calls, short]: [Key[], Key[], Key[], Key[]] = [[], [], [], []];
  for (const draft of members.flatMap(leavesOf)) {
    const { key, form, action, property, counterpart } = draft;
    if (action.kind !== "forward" || !counterpart || action.leads) continue;
    const converts = Boolean(action.wrap ?? action.unwrap);
    if (!converts && counterpart.type === property.type) continue;
    if (form.kind === "property") {
      if (converts && form.writable && !fit.takesWrite(property, counterpart, action)) writes.push(key);
      if (action.wrap && !fit.keepsAbsences(counterpart.type, property.type)) reads.push(key);
      continue;
    }
    const expected = signaturesOfMember(property, checker);
    // The compiler lets a method's optional parameter pass for one that is required. Only `strictNullChecks` shows if that matters.
    const isUnchecked = (each: Signature): boolean =>
      returnsThis(each) || each.parameters.some(({ optional, type }) => optional && isNullable(type, checker));
    if (!converts && !expected.some(isUnchecked)) continue;
    const offered = signaturesOfMember(counterpart, checker);
    const isServed = (test: (one: Signature, other: Signature) => boolean): boolean =>
      offered.length === 0 || expected.every((one) => offered.some((other) => test(one, other)));
    if (!isServed((one, other) => fit.getsEnoughArguments(one, other))) short.push(key);
    else if (converts && !isServed((one, other) => fit.takesCall(one, other, action))) calls.push(key);
  }
  report(
    "target-mismatch",
    reads,
    (names) =>
      `Where the target has nothing, ${names} gives its \`null\` or \`undefined\`, and \`T\` allows only the other.`,
    "Allow both in `T`.",
  );
  report(
    "target-mismatch",
    writes,
    (names) => `A write to ${names} would give the target a value that it does not take.`,
    "Add an `unwrap` that gives the target's type, or make the member `readonly`.",
  );
  report(
    "target-mismatch",
    calls,
    (names) => `With \`wrap\` and \`unwrap\` applied, ${names} fits no signature of the target's method.`,
  );
  report(
    "target-mismatch",
    short,
    (names) => `The target needs an argument that callers of ${names} need not give.`,
    "Add the parameter in `T`, or write the member by hand.",
  );
}
