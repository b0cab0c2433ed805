// The types on a generated function.
//   close(...rest) { … }   becomes   close(...rest: [code?: number]): void { … }
import { PREDICATE } from "../../plan/typing/type-text.js";
import type { MemberTypes, ParameterText, SignatureText } from "../../plan/typing/types-plan.js";
import { choose, join, js, type Code } from "../code.js";
import { listOf, type Arguments } from "../flow.js";

/** The heads of one member's functions. This one is for JavaScript, and writes no types. */
export class Signature {
  /** `<T>(a: A): R`. `before` are parameters of ours that come first. */
  head(args: Arguments, _hasResult = true, before: readonly string[] = []): Code {
    return this.parameters(args, before);
  }

  /** `(a: A)`, for a function inside the one that has the head. */
  parameters(args: Arguments, before: readonly string[] = []): Code {
    return js`(${join([...before, ...listOf(args)])})`;
  }

  /** The name of the member's own rest parameter, if it comes after so many. */
  restNameAfter(_count: number): string | undefined {
    return undefined;
  }

  /** The annotation of an array of the arguments from a position on. */
  arrayOfArguments(_from = 0): Code | undefined {
    return undefined;
  }
}

/** Each type falls back to one that is derived from `T`, and the whole member to `unknown`. */
export class TypedSignature extends Signature {
  /** The signature that the function itself can have: the member's only one. */
  readonly #only: SignatureText | undefined;

  constructor(
    readonly types: MemberTypes | undefined,
    /** The member's type, by way of `T`. */
    readonly derived: Code,
    readonly isJsx: boolean,
  ) {
    super();
    this.#only = types?.signatures.length === 1 ? types.signatures[0] : undefined;
  }

  /** Whether `head` says all that the member's signatures do. */
  isExact({ fixed, rest }: Arguments): boolean {
    const only = this.#only;
    if (!only || only.receiver) return false;
    const [next, ...later] = only.parameters.slice(fixed.length);
    const isRenamed = fixed.some((name, index) => name !== only.parameters[index]?.name);
    return (
      (rest ? next?.rest === true && later.length === 0 : !next) && !(isRenamed && PREDICATE.test(only.result ?? ""))
    );
  }

  override restNameAfter(count: number): string | undefined {
    const next = this.#only?.parameters[count];
    return next?.rest ? next.name : undefined;
  }

  /** The member's signatures as they are declared. */
  overloads(): { comment: string | undefined; code: Code }[] {
    return (this.types?.signatures ?? []).map((signature) => {
      const { comment, typeParameters, receiver, parameters } = signature;
      const list = [
        ...(receiver ? [`this: ${receiver}`] : []),
        ...parameters.map((each, at) => this.#declared(each, at)),
      ];
      return { comment, code: js`${typeParameters}(${join(list)}): ${this.result(signature)}` };
    });
  }

  override head(args: Arguments, hasResult = true, before: readonly string[] = []): Code {
    const only = this.#only;
    // In a file with JSX, `<T>` before an arrow function would open an element.
    const typeParameters = only?.typeParameters.replace(/>$/, this.isJsx && !hasResult ? ",>" : ">") ?? "";
    const isPredicate = PREDICATE.test(only?.result ?? "");
    const result = !only
      ? "unknown"
      : isPredicate && !this.isExact(args)
        ? only.result!.startsWith("asserts ")
          ? "void"
          : "boolean"
        : this.result(only);
    return [
      this.#orLoose(typeParameters, ""),
      this.parameters(args, before),
      hasResult ? [": ", this.#orLoose(result, "unknown")] : "",
    ];
  }

  override parameters({ fixed, rest }: Arguments, before: readonly string[] = []): Code {
    const declared = this.#only?.parameters ?? [];
    const typeAt = (at: number): Code =>
      declared[at] && !declared[at].rest ? this.#orLoose(this.#typeOf(declared[at], at), "unknown") : "unknown";
    return js`(${join([
      ...before.map((name) => `${name}: unknown`),
      ...fixed.map((name, at) => js`${name}: ${typeAt(at)}`),
      ...(rest ? [js`...${rest}: ${this.arrayOfArguments(fixed.length)}`] : []),
    ])})`;
  }

  override arrayOfArguments(from = 0): Code {
    if (!this.#only) return "unknown[]";
    const { parameters } = this.#only;
    const later = parameters.slice(from);
    const type =
      later.length === 1 && later[0]!.rest
        ? this.#typeOf(later[0]!, from)
        : js`[${join(later.map((each, index) => this.#declared(each, from + index)))}]`;
    return this.#orLoose(type, "unknown[]");
  }

  result({ result }: SignatureText): Code {
    return choose([
      result,
      this.#isDerivable && !PREDICATE.test(result ?? "") ? js`ReturnType<${this.#callable}>` : undefined,
    ]);
  }

  get #isDerivable(): boolean {
    return this.#only?.typeParameters === "";
  }

  get #callable(): Code {
    return this.types!.optional ? js`NonNullable<${this.derived}>` : this.derived;
  }

  #declared(parameter: ParameterText, at: number): Code {
    const { name, rest, optional } = parameter;
    return js`${rest ? "..." : ""}${name}${optional ? "?" : ""}: ${this.#typeOf(parameter, at)}`;
  }

  #typeOf({ type, rest }: ParameterText, at: number): Code {
    const all = js`Parameters<${this.#callable}>`;
    const derived = !rest ? js`${all}[${String(at)}]` : at === 0 ? all : js`${all}[${String(at)}][]`;
    return choose([type, this.#isDerivable ? derived : undefined]);
  }

  #orLoose(exact: Code, loose: string): Code {
    return this.types && this.#only ? choose([exact, loose], this.types) : loose;
  }
}
