import type { Checker, Property, Signature, Type } from "../../compiler/checker.js";
import { argumentAt, parameterOfHook, signatureOfHook, type Conversions } from "./wrap-unwrap.js";
import { returnsThis } from "./fluent.js";
import { parametersOfSignature, requiredOf } from "../members/forms.js";
import type { Conversion } from "../plan.js";
import {
  absencesOf,
  allowsAbsence,
  alternativesOf,
  fits,
  isGeneric,
  isNullable,
  isObject,
  isUnknowable,
  isVoid,
} from "../members/types.js";

/** For types with type parameters, which cannot be compared: whether the one has all the names that the other requires. */
function mayFit(source: Type, target: Type, checker: Checker): boolean {
  const hasAll = (given: Type, wanted: Type): boolean =>
    !isObject(wanted, checker) ||
    [...checker.propertiesOf(wanted).values()].every(
      ({ id, name, optional }) =>
        optional || name in Function.prototype || checker.propertiesOf(checker.apparent(given)).has(id),
    );
  return alternativesOf(checker.nonNullable(source), checker).every(
    (given) =>
      checker.partsOf(given).some((part) => isUnknowable(part, checker) || checker.kindOf(part) === "never") ||
      alternativesOf(checker.nonNullable(target), checker).some((wanted) => hasAll(given, wanted)),
  );
}

/** Compares a member with the target's piece by piece, where options make the two differ on purpose. */
export class TargetFit {
  constructor(
    readonly checker: Checker,
    /** The types of the arguments that go before the caller's. */
    readonly leading: readonly Type[] = [],
  ) {}

  /** Whether a value of a type in `T`, converted or not, is one that the target takes. */
  #isTaken(written: Type, unwrap: Conversion | undefined, taken: Type): boolean {
    const { checker } = this;
    // `null` passes by `unwrap`.
    if (absencesOf(written, checker).includes("null") && !allowsAbsence(taken, "null", checker)) return false;
    const signature = unwrap && signatureOfHook(unwrap.hook, checker);
    if (signature) return (isGeneric(signature) ? mayFit : fits)(signature.result, taken, checker);
    // A callback's parameters may hold the converted type, which only the user can judge.
    const present = checker.nonNullable(written);
    const isFunction = (type: Type): boolean => checker.signaturesOf(checker.apparent(type)).length > 0;
    return (isFunction(present) && alternativesOf(taken, checker).some(isFunction)) || fits(present, taken, checker);
  }

  /** Where `T` allows an absent value, the target's passes by `wrap`, and must be of the kind that it allows. */
  keepsAbsences(given: Type, promised: Type): boolean {
    const { checker } = this;
    const isAllowed = (absence: string): boolean =>
      allowsAbsence(promised, absence === "null" ? "null" : "undefined", checker);
    return !isNullable(promised, checker) || absencesOf(given, checker).every(isAllowed);
  }

  takesWrite(property: Property, counterpart: Property, { unwrap }: Conversions): boolean {
    const setter = counterpart.declarations
      .find((each) => each.is("SetAccessor"))
      ?.list("parameters")[0]
      ?.child("type");
    return [counterpart.type, ...(setter ? [this.checker.typeAt(setter)] : [])].some((taken) =>
      this.#isTaken(property.type, unwrap?.positions[0], taken),
    );
  }

  getsEnoughArguments(expected: Signature, offered: Signature): boolean {
    const [given, needed] = [expected, offered].map((each) => requiredOf(parametersOfSignature(each, this.checker)));
    return needed!
      .slice(given!.length + this.leading.length)
      .every(({ type }) => allowsAbsence(type, "undefined", this.checker));
  }

  /** Whether the leading arguments push one that the caller must give past the target's last parameter. */
  #losesArguments(expected: Signature, offered: Signature): boolean {
    const count = requiredOf(parametersOfSignature(expected, this.checker)).length;
    return (
      count > 0 &&
      !argumentAt(parametersOfSignature(offered, this.checker), this.leading.length + count - 1, this.checker)
    );
  }

  takesCall(expected: Signature, offered: Signature, { wrap, unwrap }: Conversions): boolean {
    const { checker } = this;
    if (!this.getsEnoughArguments(expected, offered)) return false;
    if (this.leading.length > 0 && this.#losesArguments(expected, offered)) return false;
    if (wrap && !this.keepsAbsences(offered.result, expected.result)) return false;
    const wrapped = wrap && parameterOfHook(wrap.hook, checker)?.type;
    if (wrapped && !returnsThis(expected) && !mayFit(offered.result, wrapped, checker)) return false;
    if (isGeneric(expected) || isGeneric(offered)) return true;
    const [given, taken] = [expected, offered].map((each) => parametersOfSignature(each, checker));
    const takesLeading = this.leading.every((type, position) =>
      fits(type, argumentAt(taken!, position, checker)?.type ?? type, checker),
    );
    const takesArguments =
      takesLeading &&
      given!.every((_, position) => {
        const [argument, parameter] = [
          argumentAt(given!, position, checker),
          argumentAt(taken!, position + this.leading.length, checker),
        ];
        const conversion = position < (unwrap?.positions.length ?? 0) ? unwrap!.positions[position] : unwrap?.rest;
        return !parameter || this.#isTaken(argument!.type, conversion, parameter.type);
      });
    const wrapping = wrap && signatureOfHook(wrap.hook, checker);
    const wanted = wrap ? wrapped : expected.result;
    if (!wanted || isGeneric(wrapping) || returnsThis(expected) || isVoid(wanted, checker)) return takesArguments;
    return takesArguments && fits(wrap ? checker.nonNullable(offered.result) : offered.result, wanted, checker);
  }
}
