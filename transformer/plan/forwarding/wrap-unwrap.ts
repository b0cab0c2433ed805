import type { Checker, Parameter, Property, Signature, Type } from "../../compiler/checker.js";
import { quoted, refuse } from "../../errors.js";
import { parametersOfSignature, resultsOf, signaturesOfMember } from "../members/forms.js";
import type { Options } from "../marker/options.js";
import type { Absence, Conversion, Form, Forward, Hook } from "../plan.js";
import { absencesOf, indexOf, isGeneric, isNullable, isUnknowable } from "../members/types.js";

const ABSENCES: readonly Absence[] = ["null", "undefined"];

export function signatureOfHook({ node }: Hook, checker: Checker): Signature | undefined {
  return checker.signaturesOf(checker.nonNullable(checker.typeAt(node)))[0];
}

/** The type of the argument at a position, with a rest parameter standing for each of its items. */
export function argumentAt(
  list: readonly Parameter[],
  position: number,
  checker: Checker,
): Pick<Parameter, "type" | "optional"> | undefined {
  const parameter = list.find((each, index) => each.rest || index === position);
  if (!parameter?.rest) return parameter;
  return { type: indexOf(parameter.type, "number", checker)?.value ?? parameter.type, optional: false };
}

/** The parameter of `wrap` or `unwrap`. With a default, it takes `undefined` whatever its type is. */
export function parameterOfHook(hook: Hook, checker: Checker): Pick<Parameter, "type" | "optional"> | undefined {
  const signature = signatureOfHook(hook, checker);
  return signature && argumentAt(parametersOfSignature(signature, checker), 0, checker);
}

/** One of `wrap` and `unwrap`, with the type in `T` that it converts. */
class Converter {
  readonly #type: Type;
  readonly #isGeneric: boolean;
  /** The absent values that its parameter does not allow. */
  readonly #refused: readonly Absence[];

  constructor(
    readonly hook: Hook,
    readonly checker: Checker,
  ) {
    const signature = signatureOfHook(hook, checker);
    const parameter = parameterOfHook(hook, checker);
    const type = hook.name === "wrap" ? signature?.result : parameter?.type;
    if (!type || ["any", "unknown"].includes(checker.kindOf(type))) {
      const part = hook.name === "wrap" ? "result" : "parameter";
      refuse(
        "bad-option",
        hook.node,
        `The type of the ${part} of \`${hook.name}\` says what it converts, and it is not known.`,
        `Annotate the ${part}.`,
      );
    }
    this.#type = checker.nonNullable(type);
    this.#isGeneric = isGeneric(signature);
    const taken = parameter?.type;
    const takesAll = taken && checker.kindOf(taken) !== "generic" && isUnknowable(taken, checker);
    const allowed = [...(taken ? absencesOf(taken, checker) : []), ...(parameter?.optional ? ["undefined"] : [])];
    this.#refused = !taken || takesAll ? [] : ABSENCES.filter((each) => !allowed.includes(each));
  }

  get printed(): string {
    return this.checker.print(this.#type);
  }

  #matches(written: Type): boolean {
    const { checker } = this;
    const type = checker.nonNullable(written);
    if (type === this.#type) return true;
    if (checker.kindOf(type) !== checker.kindOf(this.#type)) return false;
    // Two classes of one shape are still two classes.
    const [declaration, expected] = [type, this.#type].map((each) => checker.symbolOf(each)?.declarations[0]);
    if (declaration?.child("name") ?? expected?.child("name")) {
      if (declaration !== expected) return false;
      if (this.#isGeneric) return true;
    }
    return checker
      .areAssignable([
        [type, this.#type],
        [this.#type, type],
      ])
      .every(Boolean);
  }

  /** The conversion of one position, given what each overload has there. `isSure`: the value is known to be present if `T` says so. */
  conversionOf(
    values: readonly Pick<Parameter, "type" | "optional">[],
    member: Property,
    isSure = true,
  ): Conversion | undefined {
    const matching = values.filter((value) => this.#matches(value.type));
    if (matching.length === 0) return undefined;
    if (matching.length < values.length) {
      const detail = `\`${this.hook.name}\` fits only some overloads of ${quoted([member.name])}, and they cannot be told apart at run time.`;
      refuse("bad-option", this.hook.node, detail, "Give the member one signature in `T`, or write it by hand.");
    }
    const mayBeAbsent = values.some((value) => value.optional || isNullable(value.type, this.checker));
    return { hook: this.hook, skips: mayBeAbsent ? ABSENCES : isSure ? [] : this.#refused };
  }
}

export type Conversions = Pick<Forward, "wrap" | "unwrap">;

/** Decides where `wrap` and `unwrap` apply. */
export class Converters {
  readonly #checker: Checker;
  readonly #wrap: Converter | undefined;
  readonly #unwrap: Converter | undefined;

  constructor({ wrap, unwrap }: Options, checker: Checker) {
    this.#checker = checker;
    this.#wrap = wrap && new Converter(wrap, checker);
    this.#unwrap = unwrap && new Converter(unwrap, checker);
  }

  of(member: Property, form: Form, counterpart: Property | undefined): Conversions {
    if (!this.#wrap && !this.#unwrap) return {};
    const checker = this.#checker;
    // A position past the end, or a member of an untyped target, may be absent whatever `T` says.
    const sources = counterpart && (form.kind === "property" ? [counterpart.type] : resultsOf(counterpart, checker));
    const isSure = sources?.every((type) => !isUnknowable(type, checker) && !isNullable(type, checker)) ?? false;
    if (form.kind === "property") {
      const unwrap = form.writable ? this.#unwrap?.conversionOf([member], member) : undefined;
      return { wrap: this.#wrap?.conversionOf([member], member, isSure), unwrap: unwrap && { positions: [unwrap] } };
    }
    const signatures = signaturesOfMember(member, checker);
    const lists = signatures.map((signature) => parametersOfSignature(signature, checker));
    const count = Math.max(...lists.map((list) => list.filter((parameter) => !parameter.rest).length));
    const all = Array.from({ length: count + 1 }, (_, position) =>
      this.#unwrap?.conversionOf(
        lists.flatMap((list) => argumentAt(list, position, checker) ?? []),
        member,
      ),
    );
    return {
      wrap: this.#wrap?.conversionOf(
        signatures.map(({ result }) => ({ type: result, optional: false })),
        member,
        isSure,
      ),
      unwrap: all.some(Boolean) ? { positions: all.slice(0, count), rest: all[count] } : undefined,
    };
  }

  /** Refuses a `wrap` that converts nothing, since its type is then almost surely not the one meant. */
  checkUsed(used: readonly Conversions[]): void {
    if (this.#wrap && !used.some(({ wrap }) => wrap)) {
      const detail = `\`wrap\` returns \`${this.#wrap.printed}\`, and no result in \`T\` has that type.`;
      refuse("bad-option", this.#wrap.hook.node, detail, "Annotate its result with the type that `T` uses.");
    }
  }
}
