// How a generated member is declared to the checker.
import type { Member } from "../../plan/plan.js";
import type { MemberTypes } from "../../plan/typing/types-plan.js";
import { choose, chooseOrAny, js, type Code } from "../code.js";
import type { Arguments } from "../flow.js";
import type { Site } from "../site.js";
import type { Signature, TypedSignature } from "./signature.js";

/** A member's type by way of the type that holds it, as in `Store["get"]`. */
export function derivedTypeOf({ file, at, holder }: Site, { key }: Member, isRequired = false): Code {
  const index = key.symbol ? js`typeof ${file.keyValue(key, at)}` : key.numeric ? key.name : file.keyValue(key, at);
  return js`${isRequired ? js`Required<${holder}>` : holder}[${index}]`;
}

function commented(comment: string | undefined, code: Code): Code {
  return comment ? [comment, "\n", code] : code;
}

/** The heads of one member's method, getter and setter. */
export class Heads {
  readonly #name: Code;
  readonly #types: MemberTypes | undefined;
  #isDeclared = false;

  constructor(
    readonly site: Site,
    readonly member: Member,
    readonly isInClass: boolean,
  ) {
    this.#name = site.file.keyName(member.key, site.at);
    this.#types = site.file.types?.members.get(member);
    if (this.#types && isInClass)
      site.file.edits.remedies.push({ decision: this.#types, kind: "heir", name: member.key.name });
  }

  method(signature: Signature, args: Arguments): Code {
    const [types, head] = [this.#types, signature.head(args)];
    if (!types || !this.isInClass) return this.#inObject([this.#name, head]);
    const typed = signature as TypedSignature;
    const named = (code: Code): Code => [this.#modifiers, this.#name, code];
    const overloads = typed.overloads().map(({ comment, code }) => commented(comment, [named(code), ";\n"]));
    const real = typed.isExact(args) ? commented(types.comment, named(head)) : [overloads, named(head)];
    return this.#inClass(overloads.length > 0 ? real : undefined, (key) => [key, head]);
  }

  getter(): Code {
    return this.#accessor((key, type) => js`get ${key}()${type}`, this.#types?.type);
  }

  setter(value: string): Code {
    return this.#accessor((key, type) => js`set ${key}(${value}${type})`, this.#types?.writeType ?? this.#types?.type);
  }

  get #modifiers(): string {
    return (this.#types!.isProtected ? "protected " : "") + (this.#types!.overrides ? "override " : "");
  }

  #accessor(head: (key: Code, annotation: Code) => Code, written: string | undefined): Code {
    const types = this.#types;
    if (!types) return head(this.#name, "");
    const type = choose([written, derivedTypeOf(this.site, this.member)]);
    const annotation = [": ", choose([type, "unknown"], types)];
    if (!this.isInClass) return this.#inObject(head(this.#name, annotation));
    const real = commented(this.#isDeclared ? undefined : types.comment, [
      this.#modifiers,
      head(this.#name, annotation),
    ]);
    return this.#inClass(real, (key) => head(key, annotation));
  }

  /** An error in the name is the member's too. */
  #inObject(head: Code): Code {
    return this.#types ? choose([head, head], this.#types) : head;
  }

  /**
   * Where no method or accessor can have the member's type, a field declares it, and the checker is not shown the code:
   *   declare on: Line["on"];
   *   ["on" as never](event: unknown, listener: unknown): unknown { … }
   */
  #inClass(real: Code | undefined, withKey: (key: Code) => Code): Code {
    const { site, member } = this;
    const types = this.#types!;
    const { form } = member;
    const type = chooseOrAny([derivedTypeOf(site, member, types.optional), types.type]);
    const isReadonly = form.kind !== "method" && !form.writable;
    const modifiers = (types.isProtected ? "protected " : "") + (isReadonly ? "readonly " : "");
    const field = js`declare ${modifiers}${this.#name}${types.optional ? "?" : ""}: ${type};\n`;
    const undeclared = [
      this.#isDeclared || types.isTypedByBase ? "" : commented(types.comment, field),
      withKey(js`[${site.file.keyValue(member.key, site.at)} as never]`),
    ];
    this.#isDeclared = true;
    return choose([real && !types.staysUndeclared ? real : undeclared, undeclared], types);
  }
}
