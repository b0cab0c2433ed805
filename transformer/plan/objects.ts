import { idOfName, type Checker } from "../compiler/checker.js";
import { quoted, refuse } from "../errors.js";
import { conditionalSpreadOf, type Marker } from "../find/placement.js";
import { declaredName } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import type { Context } from "./context.js";
import { offerOf, planContribution } from "./contribution.js";
import { formOf } from "./forms.js";
import type { ListPlan, ObjectPlan } from "./plan.js";
import { readRequest, type Request } from "./request.js";

export function planList(marker: Marker, context: Context): ListPlan | undefined {
  return context.attempt(marker.call, () => {
    const chosen = readRequest(marker, context).properties.filter(
      (property) =>
        property.keyKind === "string" &&
        (marker.name === "membersOf" || formOf(property, context.checker).kind !== "property"),
    );
    return { node: marker.call, names: chosen.map(({ name }) => name).sort() };
  });
}

export function planExpression(marker: Marker, context: Context): ObjectPlan | undefined {
  return context.attempt(marker.call, () => {
    const request = readRequest(marker, context);
    const contribution = planContribution(request, request.properties, offerOf([request], []), context.checker);
    const accessors = contribution.members.filter(({ form }) => form.kind !== "method").map(({ key }) => key.name);
    if (accessors.length > 0 && conditionalSpreadOf(marker.call)) {
      const detail = `A conditional spread would copy the values of ${quoted(accessors)} once, and not forward them.`;
      refuse(
        "bad-placement",
        marker.call,
        detail,
        "Put the condition around the whole literal, and spread the marker itself.",
      );
    }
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

/** An object literal that spreads markers. Of two equal keys the later one wins, as it does in any literal. */
export function planLiteral(literal: Node, markers: readonly Marker[], context: Context): ObjectPlan | undefined {
  const { checker } = context;
  const requests = new Map<Node, Request>();
  for (const marker of markers) {
    const request = context.attempt(marker.call, () => readRequest(marker, context));
    if (request && marker.placement.kind === "spread") requests.set(marker.placement.spread, request);
  }
  const offer = offerOf([...requests.values()], checker.propertiesOf(checker.typeAt(literal)).keys());
  const laterIds = new Set<string>();
  const laterGeneratedIds = new Set<string>();
  const parts: ObjectPlan["parts"][number][] = [];
  for (const property of literal.list("properties").toReversed()) {
    const request = requests.get(property);
    const kept = request?.properties.filter(({ id }) => !laterIds.has(id)) ?? [];
    const contribution =
      request && context.attempt(request.marker.call, () => planContribution(request, kept, offer, checker));
    const ids = request ? kept.map(({ id }) => id) : idsOfWritten(property, literal, checker);
    // A marker in error stays a written property, which throws.
    parts.unshift(
      contribution
        ? { kind: "marker", contribution }
        : { kind: "written", property, isOverridden: ids.some((id) => laterGeneratedIds.has(id)) },
    );
    for (const id of ids) laterIds.add(id);
    for (const id of request ? ids : []) laterGeneratedIds.add(id);
  }
  return { node: literal, parts };
}
