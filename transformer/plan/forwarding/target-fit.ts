import type { Checker, Property, Signature, Type } from "../../compiler/checker.js";
import { argumentAt, signatureOfHook, type Conversions } from "./wrap-unwrap.js";
import { returnsThis } from "./fluent.js";
import { parametersOfSignature, requiredOf } from "../members/forms.js";
import type { Conversion } from "../plan.js";
import { fits, isGeneric, isVoid } from "../members/types.js";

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
    const signature = unwrap && signatureOfHook(unwrap.hook, checker);
    if (signature) return isGeneric(signature) || fits(signature.result, taken, checker);
    // A callback's parameters may hold the converted type, which only the user can judge.
    const present = checker.nonNullable(written);
    return checker.signaturesOf(present).length > 0 || fits(present, taken, checker);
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
    return needed!.slice(given!.length + this.leading.length).every(({ type }) => this.checker.kindOf(type) === "void");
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
    const wanted = wrap ? wrapping?.parameters[0]?.type : expected.result;
    if (!wanted || isGeneric(wrapping) || returnsThis(expected) || isVoid(wanted, checker)) return takesArguments;
    return takesArguments && fits(wrap ? checker.nonNullable(offered.result) : offered.result, wanted, checker);
  }
}
