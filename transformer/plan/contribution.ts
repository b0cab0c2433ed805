import type { Property } from "../compiler/checker.js";
import type { Context } from "./context.js";
import type { Draft, DraftContribution } from "./draft.js";
import { planEach } from "./each.js";
import type { Offer } from "./fluent.js";
import { Forwarders } from "./forwarders.js";
import { planImplemented } from "./implemented.js";
import { planInvocations } from "./invocations.js";
import { withLayer } from "./layers.js";
import type { Hook } from "./plan.js";
import { isInvocable, type Request } from "./request.js";

export function hooksOf({ options, hooks, handlers }: Request): Hook[] {
  return [options.wrap, options.unwrap, ...Object.values(hooks), ...Object.values(handlers)].filter(
    (hook) => hook !== undefined,
  );
}

/** What a wrapper offers, given its markers in order, and the ids of all its other members. */
export function offerOf(requests: readonly Request[], others: Iterable<string>, { checker }: Context): Offer {
  const sources = new Map<string, Request | undefined>([...others].map((id) => [id, undefined]));
  for (const request of requests) for (const { id } of request.properties) sources.set(id, request);
  return {
    sources,
    hasIndices: requests.some(({ options }) => options.indices !== undefined),
    isInvocable: requests.some(({ face, marker }) => isInvocable(face, marker, checker)),
  };
}

/** Plans the chosen members of a marker that adds members. */
export function planContribution(
  request: Request,
  properties: readonly Property[],
  offer: Offer,
  context: Context,
): DraftContribution {
  const { name, call } = request.marker;
  const forwarders =
    name === "delegateTo" || name === "intercept" ? new Forwarders(request, offer, context) : undefined;
  const invocations = planInvocations(request, forwarders, context.checker);
  const members =
    forwarders?.plan(properties) ?? (name === "implement" ? planImplemented : planEach)(request, properties, context);
  const hooked = (draft: Draft): Draft => (name === "intercept" ? withLayer(draft, request, context) : draft);
  return {
    call,
    target: request.target?.target,
    hooks: hooksOf(request),
    members: members.map(hooked),
    invocations: invocations && {
      call: invocations.call && hooked(invocations.call),
      construct: invocations.construct && hooked(invocations.construct),
    },
  };
}
