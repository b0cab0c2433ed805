import { idOfName, type Checker, type Property, type Type } from "../compiler/checker.js";
import { FLATTEN_LIMIT, quoted, refuse } from "../errors.js";
import { Converters, type Conversions } from "./conversions.js";
import { Counterparts } from "./counterparts.js";
import { isFluent, type Offer } from "./fluent.js";
import { formOf } from "./forms.js";
import { keyOf } from "./keys.js";
import { readLiteral } from "./literal.js";
import { readString } from "./options.js";
import type { Key, Member } from "./plan.js";
import { checkSize, type Request } from "./request.js";
import { presentType, publicMembersOf } from "./types.js";

function keyNamed(name: string): Key {
  return { id: idOfName(name), name };
}

/** Plans the members that reach one target: those of `delegateTo`, and of `intercept` on an object. */
class Forwarders {
  readonly #counterparts: Counterparts;
  readonly #converters: Converters;
  readonly #names = new Map<string, string>();
  readonly #conversions: Conversions[] = [];
  #count = 0;

  constructor(
    readonly request: Request,
    readonly offer: Offer,
    readonly checker: Checker,
  ) {
    const { options, properties } = request;
    this.#counterparts = new Counterparts(request.target!.type, checker);
    this.#converters = new Converters(options, checker);
    const names = options.names
      ? readLiteral(
          options.names,
          "member of `T`",
          properties.map(({ name }) => name),
        )
      : [];
    for (const [name, value] of names) this.#names.set(idOfName(name), readString(value, "names"));
  }

  plan(properties: readonly Property[]): Member[] {
    const members = properties.map((property) => this.#member(property, this.#targetKeyOf(property), 0));
    this.#counterparts.check(this.request.marker.call);
    if (properties.length === this.request.properties.length) this.#converters.checkUsed(this.#conversions);
    return members;
  }

  /** The member's key on the target; none where it is the wrapper's own. */
  #targetKeyOf({ id, name, keyKind }: Property): Key | undefined {
    const { prefix, indices = 0 } = this.request.options;
    const renamed = this.#names.get(id);
    if (renamed !== undefined) return keyNamed(renamed);
    if (prefix === undefined || keyKind === "symbol" || (/^\d+$/.test(name) && Number(name) < indices))
      return undefined;
    const detail = `${quoted([name])} does not start with the prefix ${quoted([prefix])}.`;
    return keyNamed(this.#unprefixed(name, prefix) ?? refuse("missing-member", this.request.marker.call, detail));
  }

  /** `userName` is `name` under the prefix `user`, and `userURL` is `URL`. The target tells which, or else what `T` was made from. */
  #unprefixed(name: string, prefix: string): string | undefined {
    if (!name.startsWith(prefix)) return undefined;
    const { checker } = this;
    const capitalized = name.slice(prefix.length);
    const spellings = [capitalized.charAt(0).toLowerCase() + capitalized.slice(1), capitalized];
    const sourcesOf = (type: Type): Type[] =>
      checker
        .partsOf(type)
        .flatMap((part) => checker.aliasArgumentsOf(part).flatMap((each) => [each, ...sourcesOf(each)]));
    return (
      spellings.find((each) => this.#counterparts.find(idOfName(each))) ??
      spellings.find((each) =>
        sourcesOf(this.request.face).some((type) => checker.propertiesOf(type).has(idOfName(each))),
      ) ??
      spellings[0]
    );
  }

  #member(property: Property, renamed: Key | undefined, depth: number): Member {
    const { checker, request } = this;
    checkSize(++this.#count, request.marker);
    const key = keyOf(property, request.marker.call, checker);
    const targetKey = renamed ?? key;
    const counterpart = this.#counterparts.find(targetKey.id);
    const form = formOf(property, checker, counterpart);
    const conversions = this.#converters.of(property, form);
    const nested =
      form.kind === "property" &&
      !counterpart &&
      !key.symbol &&
      !conversions.wrap &&
      this.#descend(property.type, targetKey, depth + 1);
    if (nested) return { key, form, action: { kind: "nested", members: nested }, layers: [] };

    this.#conversions.push(conversions);
    this.#counterparts.claim(property, targetKey, conversions);
    const fluent =
      form.kind !== "property" && depth === 0 && isFluent(property, request.target!.type, this.offer, checker);
    return { key, form, action: { kind: "forward", key: targetKey, fluent, ...conversions }, layers: [] };
  }

  /** Under `flatten`, the members of an object that the target holds only in pieces. */
  #descend(written: Type, path: Key, depth: number): Member[] | undefined {
    const { checker, request } = this;
    const separator = request.options.flatten;
    if (separator === undefined) return undefined;
    const type = checker.nonNullable(written);
    if (!["object", "intersection"].includes(checker.kindOf(type))) return undefined;
    const properties = publicMembersOf(presentType(type, checker), checker);
    checker.prefetch?.properties(properties);
    // A `Date` or an array is a value of its own. An open target cannot say so, but its methods do.
    const isWhole =
      properties.some(({ keyKind }) => keyKind === "symbol") ||
      (this.#counterparts.isOpen && properties.some((property) => formOf(property, checker).kind !== "property"));
    if (properties.length === 0 || isWhole) return undefined;
    if (depth > FLATTEN_LIMIT) {
      refuse(
        "too-large",
        request.marker.call,
        `\`flatten\` goes deeper than ${FLATTEN_LIMIT} at ${quoted([path.name])}.`,
        "Leave the recursive member out with `Omit`.",
      );
    }
    return properties.map((property) => this.#member(property, keyNamed(path.name + separator + property.name), depth));
  }
}

export function planForwarders(
  request: Request,
  properties: readonly Property[],
  offer: Offer,
  checker: Checker,
): Member[] {
  return new Forwarders(request, offer, checker).plan(properties);
}
