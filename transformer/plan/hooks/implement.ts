import type { Property } from "../../compiler/checker.js";
import { quoted, refuse } from "../../errors.js";
import type { Context } from "../context.js";
import { withNested } from "./deep.js";
import type { Draft } from "../draft.js";
import { propertyForm, shapeOf } from "../members/forms.js";
import { keyOf } from "../members/keys.js";
import { isCall, kindOf, type MemberKind } from "../members/kinds.js";
import { HANDLER_NAMES, type Form, type Handlers } from "../plan.js";
import type { Request } from "../marker/request.js";

function needs(form: Form, handler: (typeof HANDLER_NAMES)[number]): boolean {
  if (form.kind !== "property") return handler === "call";
  return handler === "get" || (handler === "set" && form.writable);
}

/** Without `call`, a function that is declared as a value is one that `get` can give. */
function goesToCall(kind: MemberKind, handlers: Handlers): boolean {
  if (kind === "optionalFunction" || kind === "functionWithMembers") return handlers.call !== undefined;
  return isCall(kind) || (kind === "nullableMethod" && !handlers.get);
}

export function planImplemented(
  { marker, handlers }: Request,
  properties: readonly Property[],
  context: Context,
): Draft[] {
  const { checker } = context;
  return properties.flatMap((property): Draft[] => {
    const key = keyOf(property, marker.call, context);
    const kind = kindOf(property, checker);
    const form: Form = goesToCall(kind, handlers)
      ? { kind: "method", shape: shapeOf(property, checker) }
      : propertyForm(property);
    return key ? [{ key, form, action: { kind: "handlers", handlers }, layers: [], property, kind }] : [];
  });
}

/** Refuses the marker unless every member, at every depth, has its handler. */
export function checkHandlers({ marker, handlers }: Request, all: readonly Draft[]): void {
  const members = all.flatMap(withNested).filter(({ action }) => action.kind !== "deep");
  const lacking = HANDLER_NAMES.flatMap((handler) => {
    const names = handlers[handler]
      ? []
      : members.filter(({ form }) => needs(form, handler)).map(({ key, label }) => (label ?? key).name);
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
}
