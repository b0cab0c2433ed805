import type { Checker, Property } from "../compiler/checker.js";
import { quoted, refuse } from "../errors.js";
import { planEach } from "./each.js";
import type { Offer } from "./fluent.js";
import { formOf } from "./forms.js";
import { planForwarders } from "./forwarders.js";
import { keyOf } from "./keys.js";
import { HANDLER_NAMES, type Contribution, type Form, type Hook, type Member } from "./plan.js";
import type { Request } from "./request.js";

function needs(form: Form, handler: (typeof HANDLER_NAMES)[number]): boolean {
  if (form.kind !== "property") return handler === "call";
  return handler === "get" || (handler === "set" && form.writable);
}

function planImplemented({ marker, handlers }: Request, properties: readonly Property[], checker: Checker): Member[] {
  const members = properties.map((property): Member => {
    const form = formOf(property, checker);
    return {
      key: keyOf(property, marker.call, checker),
      form: form.kind === "optionalMethod" ? { kind: "method", shape: form.shape } : form,
      action: { kind: "handlers", handlers },
      layers: [],
    };
  });
  const lacking = HANDLER_NAMES.flatMap((handler) => {
    const names = handlers[handler]
      ? []
      : members.filter(({ form }) => needs(form, handler)).map(({ key }) => key.name);
    return names.length > 0 ? [`no \`${handler}\` handler for ${quoted(names)}`] : [];
  });
  if (lacking.length > 0) {
    refuse(
      "unimplemented",
      marker.call,
      `implement has ${lacking.join(", and ")}.`,
      "Add the handler; a `readonly` property needs no `set`.",
    );
  }
  return members;
}

export function hooksOf({ options, hooks, handlers }: Request): Hook[] {
  return [options.wrap, options.unwrap, ...Object.values(hooks), ...Object.values(handlers)].filter(
    (hook) => hook !== undefined,
  );
}

/** What a wrapper offers, given its markers and the ids of its other members. */
export function offerOf(requests: readonly Request[], others: Iterable<string>): Offer {
  return {
    ids: new Set([...others, ...requests.flatMap(({ properties }) => properties.map(({ id }) => id))]),
    hasIndices: requests.some(({ options }) => options.indices !== undefined),
  };
}

/** Plans the chosen members of a marker that adds members. */
export function planContribution(
  request: Request,
  properties: readonly Property[],
  offer: Offer,
  checker: Checker,
): Contribution {
  const { name, call } = request.marker;
  const members =
    name === "implement"
      ? planImplemented(request, properties, checker)
      : name === "delegateToEach"
        ? planEach(request, properties, checker)
        : planForwarders(request, properties, offer, checker);
  const layers = name === "intercept" ? [request.hooks] : [];
  return {
    call,
    target: request.target?.target,
    hooks: hooksOf(request),
    members: members.map((member) => ({ ...member, layers })),
  };
}
