import type { Property } from "../compiler/checker.js";
import type { Context } from "./context.js";
import { Descent } from "./hooks/deep.js";
import type { Draft, DraftContribution } from "./draft.js";
import { planEach } from "./forwarding/each.js";
import type { Offer } from "./forwarding/fluent.js";
import { Forwarders } from "./forwarding/forwarders.js";
import { checkHandlers, planImplemented } from "./hooks/implement.js";
import { membersOfClass, planHidden } from "./objects/instance-of.js";
import { planInvocations } from "./objects/callable.js";
import { withLayer } from "./hooks/layers.js";
import type { Hook } from "./plan.js";
import { isInvocable, type Request } from "./marker/request.js";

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

function planNested(request: Request, context: Context): Draft[] {
  if (!request.target) return planImplemented(request, request.properties, context);
  return new Forwarders(request, offerOf([request], [], context), context).plan(request.properties);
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
  const { options, leading } = request;
  const flat =
    forwarders?.plan(properties) ?? (name === "implement" ? planImplemented : planEach)(request, properties, context);
  const descent = options.deep ? new Descent(request, (nested) => planNested(nested, context), context) : undefined;
  const members = descent ? flat.map((member) => descent.descend(member)) : flat;
  if (name === "implement") checkHandlers(request, members);
  const hooked = (draft: Draft): Draft => (name === "intercept" ? withLayer(draft, request, context) : draft);
  return {
    call,
    request,
    target: request.target?.target,
    hooks: hooksOf(request),
    members: [
      ...members.map(hooked),
      ...(options.instanceOf
        ? planHidden(
            request,
            membersOfClass(options.instanceOf, context.checker).filter(({ id }) => !offer.sources.has(id)),
            context,
          )
        : []),
    ],
    leading: leading.map(({ source }) => source),
    instanceOf: options.instanceOf,
    forwardsUnlisted: options.unlisted !== undefined,
    invocations: invocations && {
      call: invocations.call && hooked(invocations.call),
      construct: invocations.construct && hooked(invocations.construct),
    },
  };
}
