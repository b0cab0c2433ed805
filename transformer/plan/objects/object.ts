import { idOfName, type Checker, type Property } from "../../compiler/checker.js";
import { quoted, refuse } from "../../errors.js";
import { conditionalSpreadOf, type Marker } from "../../find/placement.js";
import { declaredName, isPrototype } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { compareWithType } from "../compare/compare.js";
import type { Context } from "../context.js";
import { offerOf, planContribution } from "../contribution.js";
import type { Draft, DraftContribution } from "../draft.js";
import { isCall, kindOf } from "../members/kinds.js";
import type { ListPlan, ObjectPlan } from "../plan.js";
import { readRequest, type Request } from "../marker/request.js";
import { alternativesOf, isObject, isUnknowable } from "../members/types.js";
import { isOfSomeParts } from "../members/unions.js";

export function planList(marker: Marker, context: Context): ListPlan | undefined {
  return context.attempt(marker.call, () => {
    const chosen = readRequest(marker, context).properties.filter(
      (property) =>
        property.keyKind === "string" && (marker.name === "membersOf" || isCall(kindOf(property, context.checker))),
    );
    return { node: marker.call, names: chosen.map(({ name }) => name).sort() };
  });
}

function checkNotCircular({ marker, target }: Request, properties: readonly Property[]): void {
  const own = properties.find(({ id }) => id === target?.via);
  if (own)
    refuse(
      "conflict",
      marker.call,
      `The target is reached through ${quoted([own.name])}, so that member would forward to itself.`,
    );
}

function setsPrototype({ options }: Request): boolean {
  return Boolean(options.instanceOf ?? options.unlisted);
}

function checkOnePrototype(request: Request, literal: Node, all: readonly Request[]): void {
  const isTaken = all.find(setsPrototype) !== request || literal.list("properties").some(isPrototype);
  if (setsPrototype(request) && isTaken)
    refuse(
      "bad-option",
      request.marker.call,
      "`instanceOf` and `unlisted` give the literal a prototype, and it already has one.",
      "Give both options to one marker, and drop any `__proto__`.",
    );
}

export function planExpression(marker: Marker, context: Context): ObjectPlan | undefined {
  return context.attempt(marker.call, () => {
    const request = readRequest(marker, context);
    checkNotCircular(request, request.properties);
    const contribution = planContribution(request, request.properties, offerOf([request], [], context), context);
    // The copy of a callback's forwarder still calls it, and that of a member of one part of a union is better than none.
    const accessors = contribution.members
      .filter(({ form, kind, property }) => form.kind !== "method" && kind !== "callback" && !isOfSomeParts(property))
      .map(({ key }) => key.name);
    if (setsPrototype(request) && conditionalSpreadOf(marker.call))
      refuse(
        "bad-placement",
        marker.call,
        "A conditional spread would leave the wrapper's prototype behind.",
        "Put the condition around the whole literal, and spread the marker itself.",
      );
    if (accessors.length > 0 && conditionalSpreadOf(marker.call)) {
      const detail = `A conditional spread would copy the values of ${quoted(accessors)} once, and not forward them.`;
      refuse(
        "bad-placement",
        marker.call,
        detail,
        "Put the condition around the whole literal, and spread the marker itself.",
      );
    }
    compareWithType([request], [contribution], context);
    return { node: marker.call, parts: [{ kind: "marker", contribution }] };
  });
}

/** The key that a written property surely has. */
function idsOfWritten(property: Node, literal: Node, checker: Checker): string[] {
  const name = declaredName(property);
  if (name !== undefined) return name === "__proto__" ? [] : [idOfName(name)];
  if (property.is("SpreadAssignment")) return [];
  const members = [...checker.propertiesOf(checker.typeAt(literal)).values()];
  return members.filter(({ declarations }) => declarations.includes(property)).map(({ id }) => id);
}

/** Whether the target may lack a member that the marker is to forward. */
function mayBeLacking(property: Property, { marker }: Request, checker: Checker): boolean {
  if (marker.name === "implement") return property.optional && !isCall(kindOf(property, checker));
  return marker.name !== "delegateToEach" && (property.optional || isOfSomeParts(property));
}

/** Whether a written property may give the literal a key. */
function mayGive(id: string, written: Node, literal: Node, checker: Checker): boolean {
  if (!written.is("SpreadAssignment") && !isPrototype(written)) {
    const ids = idsOfWritten(written, literal, checker);
    return ids.includes(id) || (ids.length === 0 && written.get("name").is("ComputedPropertyName"));
  }
  const type = checker.typeAt(written.child("initializer") ?? written.get("expression"));
  return alternativesOf(type, checker).some(
    (part) =>
      isUnknowable(part, checker) ||
      (isObject(part, checker) && (checker.indexesOf(part).length > 0 || checker.propertiesOf(part).has(id))),
  );
}

/**
 * An object literal that spreads markers. Of two equal keys the later one wins, as it does in any literal,
 * unless it is a member that its target lacks.
 */
export function planLiteral(literal: Node, markers: readonly Marker[], context: Context): ObjectPlan | undefined {
  const { checker } = context;
  const properties = literal.list("properties");
  const requests = new Map<Node, Request>();
  for (const marker of markers) {
    const request = context.attempt(marker.call, () => readRequest(marker, context));
    if (request && marker.placement.kind === "spread") requests.set(marker.placement.spread, request);
  }
  const withEarlier = (draft: Draft, request: Request, position: number): Draft => {
    if (!draft.property.optional || !mayBeLacking(draft.property, request, checker)) return draft;
    const { id } = draft.key;
    const earlier = properties
      .slice(0, position)
      .filter(
        (each) =>
          requests.get(each)?.properties.some((other) => other.id === id) ?? mayGive(id, each, literal, checker),
      );
    if (earlier.length === 0) return draft;
    const needsReceiver = earlier.some((each) => each.is("GetAccessor") || isPrototype(each));
    return { ...draft, fallback: needsReceiver ? "earlierGetter" : "earlier" };
  };

  const offer = offerOf([...requests.values()], checker.propertiesOf(checker.typeAt(literal)).keys(), context);
  const laterIds = new Set<string>();
  const laterGeneratedIds = new Set<string>();
  const parts: ObjectPlan["parts"][number][] = [];
  for (const [position, property] of [...properties.entries()].toReversed()) {
    const request = requests.get(property);
    const kept = request?.properties.filter(({ id }) => !laterIds.has(id)) ?? [];
    const planned =
      request &&
      context.attempt(request.marker.call, () => {
        checkNotCircular(request, kept);
        checkOnePrototype(request, literal, [...requests.values()]);
        return planContribution(request, kept, offer, context);
      });
    const ids = request
      ? kept.flatMap((each) => (mayBeLacking(each, request, checker) ? [] : [each.id]))
      : idsOfWritten(property, literal, checker);
    if (planned) {
      const contribution: DraftContribution = {
        ...planned,
        members: planned.members.map((each) => withEarlier(each, request, position)),
      };
      compareWithType([{ ...request, properties: kept }], [contribution], context);
      parts.unshift({ kind: "marker", contribution });
    } else {
      // A marker in error stays a written property, which throws.
      parts.unshift({ kind: "written", property, isOverridden: ids.some((id) => laterGeneratedIds.has(id)) });
    }
    for (const id of ids) laterIds.add(id);
    for (const id of request ? ids : []) laterGeneratedIds.add(id);
  }
  return { node: literal, parts };
}
