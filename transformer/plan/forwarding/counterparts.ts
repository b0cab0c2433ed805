import type { Checker, Property, Signature, Type } from "../../compiler/checker.js";
import { quoted, refuse } from "../../errors.js";
import type { Node } from "../../syntax/node.js";
import { parameterOfHook, signatureOfHook, type Conversions } from "./wrap-unwrap.js";
import { returnsThis } from "./fluent.js";
import { parametersOfSignature, signaturesOfMember } from "../members/forms.js";
import { isCall, kindOf } from "../members/kinds.js";
import type { Key } from "../plan.js";
import { TargetFit } from "./target-fit.js";
import { absencesOf, alternativesOf, indexOf, isGeneric, isNullable, isPublic, presentType } from "../members/types.js";
import { isOfSomeParts } from "../members/unions.js";

interface Claim {
  readonly member: Property;
  readonly key: Key;
  readonly conversions: Conversions;
}

/** The target's side of each forwarder: whether it is there, and whether it fits. */
export class Counterparts {
  readonly #claims: Claim[] = [];
  readonly #type: Type;

  constructor(
    readonly target: Type,
    readonly checker: Checker,
    /** The types of the arguments that go before the caller's. */
    readonly leading: readonly Type[] = [],
  ) {
    this.#type = checker.apparent(target);
  }

  /** Whether the target's type cannot say which names it has. */
  get isOpen(): boolean {
    return this.checker.kindOf(this.target) === "any" || indexOf(this.#type, "string", this.checker) !== undefined;
  }

  find(id: string): Property | undefined {
    const property = this.checker.propertiesOf(this.#type).get(id);
    return property && isPublic(property) ? property : undefined;
  }

  /** The counterpart of a member, also of one that is protected or that only a part of the target has. */
  of(member: Property, id: string): Property | undefined {
    if (isPublic(member) && !isOfSomeParts(member)) return this.find(id);
    const { checker } = this;
    return alternativesOf(this.#type, checker).flatMap((part) => checker.propertiesOf(part).get(id) ?? [])[0];
  }

  hasPosition({ name }: Key): boolean {
    return String(Number(name)) === name && indexOf(this.#type, "number", this.checker) !== undefined;
  }

  /** A wrapper is of use without a protected member, or one of a single part of a union, so those claim nothing. */
  claim(member: Property, key: Key, conversions: Conversions): void {
    if (isPublic(member) && !isOfSomeParts(member)) this.#claims.push({ member, key, conversions });
  }

  /** Refuses the marker unless every claim holds. */
  check(at: Node): void {
    const { checker } = this;
    if (checker.kindOf(this.target) === "any") return;
    checker.prefetch?.properties(this.#claims.flatMap(({ key }) => this.find(key.id) ?? []));
    const claims = this.#claims.map((claim) => ({ ...claim, type: this.#typeOf(claim.key) }));
    const missing = claims.filter(
      ({ type, member, key }) => !type && !member.optional && !(key.name in Object.prototype),
    );
    const questions = claims.flatMap((claim) =>
      claim.type && !this.#leads(claim) ? this.#pairsFor(claim, claim.type).map((pair) => ({ claim, pair })) : [],
    );
    const open = questions.filter(({ pair }) => pair[0] !== pair[1]);
    const answers = checker.areAssignable(open.map(({ pair }) => pair));
    const misled = claims.filter((claim) => claim.type && this.#leads(claim) && !this.#takesLeading(claim, claim.type));
    if (misled[0]) {
      const given = this.leading.map((type) => checker.print(type)).join(", ");
      const detail = `After the leading \`${given}\`, the target does not fit in ${quoted(misled.map(({ key }) => key.name))}: ${this.#contrast(misled[0].type!, misled[0].member)}.`;
      refuse(
        "missing-member",
        at,
        detail,
        "Type the wrapper with `Bound<T, N>`, and leave out the methods that do not take these arguments.",
      );
    }
    const misfits = [...new Set(open.filter((_, index) => !answers[index]).map(({ claim }) => claim))];
    const faults = [
      ...(missing.length > 0 ? [`has no ${quoted(missing.map(({ key }) => key.name))}`] : []),
      ...(misfits[0]
        ? [
            `does not fit in ${quoted(misfits.map(({ key }) => key.name))}: ${this.#contrast(misfits[0].type!, misfits[0].member)}`,
          ]
        : []),
    ];
    if (faults.length > 0)
      refuse("missing-member", at, `The target, of type \`${checker.print(this.target)}\`, ${faults.join(", and ")}.`);
  }

  #leads({ member }: Claim): boolean {
    return this.leading.length > 0 && isCall(kindOf(member, this.checker));
  }

  #takesLeading({ member, conversions }: Claim, actual: Type): boolean {
    const { checker } = this;
    const fit = new TargetFit(checker, this.leading);
    const offered = checker.signaturesOf(presentType(actual, checker));
    const isServed = (expected: Signature): boolean =>
      offered.some((each) => fit.takesCall(expected, each, conversions));
    return checker.kindOf(actual) === "any" || signaturesOfMember(member, checker).every(isServed);
  }

  #contrast(actual: Type, member: Property): string {
    return `it has \`${this.checker.print(actual)}\` where \`T\` has \`${this.checker.print(member.type)}\``;
  }

  #typeOf(key: Key): Type | undefined {
    const property = this.find(key.id);
    if (property || key.symbol) return property?.type;
    const byNumber = this.hasPosition(key) ? indexOf(this.#type, "number", this.checker) : undefined;
    return (byNumber ?? indexOf(this.#type, "string", this.checker))?.value;
  }

  /** The assignments that must be sound. A converted or fluent position differs on purpose, and is left out. */
  #pairsFor({ member, key, conversions }: Claim, actual: Type): (readonly [Type, Type])[] {
    const { checker } = this;
    if (actual === member.type) return [];
    const counterpart = this.find(key.id);
    const expected = signaturesOfMember(member, checker);
    const offered = counterpart ? signaturesOfMember(counterpart, checker) : checker.signaturesOf(actual);
    const staysInWrapper =
      expected.some(returnsThis) &&
      offered.some(
        (each) => returnsThis(each) || [each.result, ...checker.typeArgumentsOf(each.result)].includes(this.target),
      );
    if (!conversions.wrap && !conversions.unwrap && !staysInWrapper) return [[actual, member.type]];

    const wrapSignature = conversions.wrap && signatureOfHook(conversions.wrap.hook, checker);
    const hasGeneric = [wrapSignature, ...expected, ...offered].some(isGeneric);
    const taken = conversions.wrap && parameterOfHook(conversions.wrap.hook, checker);
    const wrapped = taken?.type;
    const givenToWrap = (given: Type, promised: Type): Type =>
      isNullable(promised, checker) || (taken!.optional && !absencesOf(given, checker).includes("null"))
        ? checker.nonNullable(given)
        : given;
    if (expected.length === 0) {
      if (!conversions.wrap) return [[actual, member.type]];
      return wrapped && !hasGeneric ? [[givenToWrap(actual, member.type), wrapped]] : [];
    }
    if (offered.length === 0) return [[actual, member.type]];
    if (hasGeneric || expected.length > 1 || offered.length > 1) return [];

    const takes = parametersOfSignature(offered[0]!, checker);
    const pairs = parametersOfSignature(expected[0]!, checker).flatMap((parameter, position): [Type, Type][] => {
      const other = takes[position];
      const isComparable = other && !other.rest && !parameter.rest && !conversions.unwrap?.positions[position];
      // A callback's parameters may hold the converted type, which only the user can judge.
      return isComparable && checker.signaturesOf(checker.nonNullable(parameter.type)).length === 0
        ? [[parameter.type, other.type]]
        : [];
    });
    const { result } = offered[0]!;
    if (wrapped) pairs.push([givenToWrap(result, expected[0]!.result), wrapped]);
    else if (!conversions.wrap && !staysInWrapper && checker.kindOf(expected[0]!.result) !== "void")
      pairs.push([result, expected[0]!.result]);
    return pairs;
  }
}
