import { idOfName, type Checker, type Property, type Type } from "../../compiler/checker.js";
import { FLATTEN_LIMIT, quoted, refuse } from "../../errors.js";
import type { Context } from "../context.js";
import { Converters, type Conversions } from "./wrap-unwrap.js";
import { Counterparts } from "./counterparts.js";
import type { Draft } from "../draft.js";
import { fluencyOf, readsAsWrapper, type Offer } from "./fluent.js";
import { formOf, signaturesOfMember } from "../members/forms.js";
import { keyOf } from "../members/keys.js";
import { isCall, kindOf } from "../members/kinds.js";
import { hookedForm } from "../hooks/layers.js";
import { readLiteral } from "../marker/literal.js";
import { defersTarget, readString } from "../marker/options.js";
import { inDeclarationOrder } from "../members/order.js";
import type { Key, Member, Sign } from "../plan.js";
import { checkSize, type Request } from "../marker/request.js";
import { alternativesOf, fits, isObject, madeUpProperty, presentType } from "../members/types.js";
import { isOfSomeParts, membersOfAnyPart, partMemberOf, tellsApart } from "../members/unions.js";

function keyNamed(name: string): Key {
  return { id: idOfName(name), name };
}

/** The first key on the target that a member uses. */
function firstKeyOf({ action, key }: Member): Key {
  return action.kind === "nested" ? firstKeyOf(action.members[0]!) : action.kind === "forward" ? action.key : key;
}

/** Plans the members that reach one target: those of `delegateTo`, and of `intercept` on an object. */
export class Forwarders {
  readonly checker: Checker;
  readonly #counterparts: Counterparts;
  readonly #converters: Converters;
  readonly #names = new Map<string, string>();
  readonly #conversions: Conversions[] = [];
  #count = 0;

  constructor(
    readonly request: Request,
    readonly offer: Offer,
    readonly context: Context,
  ) {
    const checker = (this.checker = context.checker);
    const { options, properties } = request;
    this.#counterparts = new Counterparts(
      request.target!.type,
      checker,
      request.leading.map(({ type }) => type),
    );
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

  plan(properties: readonly Property[]): Draft[] {
    const members = properties.flatMap((property) => this.#member(property, this.#targetKeyOf(property), 0) ?? []);
    this.#counterparts.check(this.request.marker.call);
    if (properties.length === this.request.properties.length) this.#converters.checkUsed(this.#conversions);
    return members.map((member) => ({ ...member, signs: this.#signsOf(member) }));
  }

  /** The call of the wrapper itself, given as a method of `T`. Plan it before the members. */
  planCall(method: Property, bare: Omit<Draft, "action">): Draft {
    const conversions = this.#converters.of(method, bare.form, undefined);
    this.#conversions.push(conversions);
    const fluency = fluencyOf(method, false, this.request, this.offer, this.checker);
    return {
      ...bare,
      counterpart: madeUpProperty(bare.key.name, this.checker.apparent(this.request.target!.type), true),
      action: { kind: "forward", key: bare.key, leads: this.request.leading.length > 0, ...fluency, ...conversions },
    };
  }

  /** A wrapper whose target is not known when it is made gets the members of every part. */
  #signsOf(member: Draft): Sign[] | undefined {
    const { property } = member;
    if (!isOfSomeParts(property) || defersTarget(this.request.options)) return undefined;
    const onTarget = (each: Property): Key => this.#targetKeyOf(each) ?? keyNamed(each.name);
    const hints = property.hints.map((hint): Sign =>
      "tag" in hint ? { ...hint, tag: onTarget(hint.tag) } : { lacks: hint.lacks.map(onTarget) },
    );
    return property.hints.every(tellsApart) ? [{ has: firstKeyOf(member) }, ...hints] : undefined;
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

  #member(property: Property, renamed: Key | undefined, depth: number): Draft | undefined {
    const { checker, request } = this;
    checkSize(++this.#count, request.marker);
    const key = keyOf(property, request.marker.call, this.context);
    if (!key) return undefined;
    const targetKey = renamed ?? key;
    const counterpart = this.#counterparts.of(property, targetKey.id);
    const kind = kindOf(property, checker, counterpart);
    // The members of a flattened object are copied when it is assigned, so a method must be the function that it is now.
    const isNestedMethod = depth > 0 && kind === "method";
    const form = formOf(isNestedMethod ? "callback" : kind, property, checker);
    const draft = { key, form, layers: [], property, kind, counterpart };
    const conversions = this.#converters.of(property, form, counterpart);
    const isOnTarget =
      counterpart !== undefined || key.symbol !== undefined || this.#counterparts.hasPosition(targetKey);
    const nested =
      form.kind === "property" && !isOnTarget && !conversions.wrap && this.#descend(property, targetKey, depth + 1);
    if (nested) return { ...draft, action: { kind: "nested", members: nested } };

    this.#conversions.push(conversions);
    this.#counterparts.claim(property, targetKey, conversions);
    const fluency =
      kind !== "property" && depth === 0 && fluencyOf(property, targetKey.id !== key.id, request, this.offer, checker);
    const leads = request.leading.length > 0 && isCall(kind);
    const passesThis = isCall(kind) && this.#runsOnAnother(property);
    const fluentRead = kind === "property" && depth === 0 && readsAsWrapper(property, request, this.offer, checker);
    const isStatic = depth === 0 && this.offer.isInvocable && checker.isConstructor(request.face);
    const forwarder: Draft = {
      ...draft,
      action: { kind: "forward", key: targetKey, leads, passesThis, fluentRead, isStatic, ...fluency, ...conversions },
    };
    const declared =
      leads && form.kind === "property" ? hookedForm(forwarder, request.marker.call, this.context) : form;
    const differs = leads || Boolean(conversions.wrap ?? conversions.unwrap);
    return {
      ...forwarder,
      form: declared.kind === "function" && (differs || isNestedMethod) ? { ...declared, keepsWrites: true } : declared,
    };
  }

  /** Whether a member has a `this` parameter that the target does not fit, as `transform(this: Transform)` in a stream's options has. */
  #runsOnAnother(property: Property): boolean {
    const { checker, request } = this;
    const target = checker.kindOf(request.target!.type) === "any" ? request.face : request.target!.type;
    return signaturesOfMember(property, checker).some(({ declaration }) => {
      const [first] = declaration?.list("parameters") ?? [];
      const written = first?.get("name").value === "this" ? first.child("type") : undefined;
      if (!written || written.is("ThisType")) return false;
      const type = checker.apparent(checker.typeAt(written));
      return (
        isObject(type, checker) &&
        checker.symbolOf(type)?.declarations[0] !== declaration!.parent &&
        !fits(target, type, checker)
      );
    });
  }

  /** Under `flatten`, the members of an object that the target holds only in pieces. */
  #descend(holder: Property, path: Key, depth: number): Draft[] | undefined {
    const { checker, request } = this;
    const separator = request.options.flatten;
    if (separator === undefined) return undefined;
    const type = checker.nonNullable(holder.type);
    if (!alternativesOf(type, checker).every((part) => isObject(part, checker))) return undefined;
    const properties = inDeclarationOrder(membersOfAnyPart(presentType(type, checker), checker), request.marker.call);
    checker.prefetch?.properties(properties);
    // A `Date` or an array is a value of its own. An open target cannot say so, but its methods do.
    const isWhole =
      properties.some(({ keyKind }) => keyKind === "symbol") ||
      (this.#counterparts.isOpen && checker.kindOf(type) === "union") ||
      (this.#counterparts.isOpen &&
        properties.some((property) => ["method", "optionalMethod"].includes(kindOf(property, checker))));
    if (properties.length === 0 || isWhole) return undefined;
    if (depth > FLATTEN_LIMIT) {
      refuse(
        "too-large",
        request.marker.call,
        `\`flatten\` goes deeper than ${FLATTEN_LIMIT} at ${quoted([path.name])}.`,
        "Leave the recursive member out with `Omit`.",
      );
    }
    return properties.flatMap(
      (property) =>
        this.#member(
          isOfSomeParts(holder) ? partMemberOf([property]) : property,
          keyNamed(path.name + separator + property.name),
          depth,
        ) ?? [],
    );
  }
}
