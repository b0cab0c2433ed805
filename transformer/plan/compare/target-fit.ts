// What reaches the target through `wrap`, `unwrap` or a fluent method, which the target's type was not asked to accept as a whole.
import type { Checker, Signature, Type } from "../../compiler/checker.js";
import { argumentAt, signatureOfHook } from "../conversions.js";
import type { Draft } from "../draft.js";
import { returnsThis } from "../fluent.js";
import { parametersOfSignature, requiredOf, signaturesOfMember } from "../forms.js";
import type { Conversion, Forward } from "../plan.js";
import { fits, isVoid } from "../types.js";
import type { Report } from "./report.js";

function isGeneric(signature: Signature | undefined): boolean {
  return Boolean(signature?.declaration?.list("typeParameters").length);
}

class TargetFit {
  constructor(readonly checker: Checker) {}

  /** Whether a value of a type in `T`, converted or not, is one that the target takes. */
  #isTaken(written: Type, unwrap: Conversion | undefined, taken: Type): boolean {
    const { checker } = this;
    const signature = unwrap && signatureOfHook(unwrap.hook, checker);
    if (signature) return isGeneric(signature) || fits(signature.result, taken, checker);
    // A callback's parameters may hold the converted type, which only the user can judge.
    const present = checker.nonNullable(written);
    return checker.signaturesOf(present).length > 0 || fits(present, taken, checker);
  }

  takesWrite({ property, counterpart }: Draft, { unwrap }: Forward): boolean {
    const setter = counterpart!.declarations
      .find((each) => each.is("SetAccessor"))
      ?.list("parameters")[0]
      ?.child("type");
    return [counterpart!.type, ...(setter ? [this.checker.typeAt(setter)] : [])].some((taken) =>
      this.#isTaken(property.type, unwrap?.positions[0], taken),
    );
  }

  getsEnoughArguments(expected: Signature, offered: Signature): boolean {
    const [given, needed] = [expected, offered].map((each) => requiredOf(parametersOfSignature(each, this.checker)));
    return needed!.slice(given!.length).every(({ type }) => this.checker.kindOf(type) === "void");
  }

  takesCall(expected: Signature, offered: Signature, { wrap, unwrap }: Forward): boolean {
    const { checker } = this;
    if (!this.getsEnoughArguments(expected, offered)) return false;
    if (isGeneric(expected) || isGeneric(offered)) return true;
    const [given, taken] = [expected, offered].map((each) => parametersOfSignature(each, checker));
    const takesArguments = given!.every((_, position) => {
      const [argument, parameter] = [given!, taken!].map((list) => argumentAt(list, position, checker));
      const conversion = position < (unwrap?.positions.length ?? 0) ? unwrap!.positions[position] : unwrap?.rest;
      return !parameter || this.#isTaken(argument!.type, conversion, parameter.type);
    });
    const wrapping = wrap && signatureOfHook(wrap.hook, checker);
    const wanted = wrap ? wrapping?.parameters[0]?.type : expected.result;
    if (!wanted || isGeneric(wrapping) || returnsThis(expected) || isVoid(wanted, checker)) return takesArguments;
    return takesArguments && fits(wrap ? checker.nonNullable(offered.result) : offered.result, wanted, checker);
  }
}

function leavesOf(draft: Draft): Draft[] {
  return draft.action.kind === "nested" ? (draft.action.members as Draft[]).flatMap(leavesOf) : [draft];
}

export function compareWithTarget(members: readonly Draft[], checker: Checker, report: Report): void {
  const fit = new TargetFit(checker);
  const [writes, calls, short]: [Draft["key"][], Draft["key"][], Draft["key"][]] = [[], [], []];
  for (const draft of members.flatMap(leavesOf)) {
    const { key, form, action, property, counterpart } = draft;
    if (action.kind !== "forward" || !counterpart) continue;
    const converts = Boolean(action.wrap ?? action.unwrap);
    if (!converts && counterpart.type === property.type) continue;
    if (form.kind === "property") {
      if (converts && form.writable && !fit.takesWrite(draft, action)) writes.push(key);
      continue;
    }
    const expected = signaturesOfMember(property, checker);
    if (!converts && !expected.some(returnsThis)) continue;
    const offered = signaturesOfMember(counterpart, checker);
    const isServed = (test: (one: Signature, other: Signature) => boolean): boolean =>
      offered.length === 0 || expected.every((one) => offered.some((other) => test(one, other)));
    if (!isServed((one, other) => fit.getsEnoughArguments(one, other))) short.push(key);
    else if (converts && !isServed((one, other) => fit.takesCall(one, other, action))) calls.push(key);
  }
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
