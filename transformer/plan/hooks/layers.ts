import type { Checker, Property } from "../../compiler/checker.js";
import type { Node } from "../../syntax/node.js";
import type { Context } from "../context.js";
import type { Draft } from "../draft.js";
import { formOf, givesThenable, propertyForm, shapeOf } from "../members/forms.js";
import { keyOf } from "../members/keys.js";
import { hasCallHooks, hooksThatSee, kindOf, presentTypesOf } from "../members/kinds.js";
import { inDeclarationOrder } from "../members/order.js";
import type { Form, Hooks, Member } from "../plan.js";
import type { Request } from "../marker/request.js";
import { isOfEveryFunction, publicMembersOf } from "../members/types.js";

/** The members of a function, but for those that every function has. */
export function membersOfFunction(property: Property, checker: Checker): Property[] {
  const all = presentTypesOf(property, checker).flatMap((type) => publicMembersOf(type, checker));
  // Node's types have a `__promisify__` that does not exist.
  return [...new Map(all.map((each) => [each.id, each])).values()].filter(
    (each) => !isOfEveryFunction(each) && each.name !== "__promisify__",
  );
}

/** A function with members is handed out as it is, until a hook has to see its calls. */
export function hookedForm({ kind, form, action, property }: Draft, at: Node, context: Context): Form {
  const { checker } = context;
  if (form.kind === "function") return { ...form, keepsAssigned: false };
  const reachesFunction = action.kind === "inherited" || (action.kind === "forward" && !action.wrap);
  if (kind !== "functionWithMembers" || form.kind === "method" || !reachesFunction) return form;
  // Symbols are found through the prototype, which is the function itself.
  const named = membersOfFunction(property, checker).filter(({ keyKind }) => keyKind === "string");
  const members = inDeclarationOrder(named, at).map((each): Draft => {
    const key = keyOf(each, at, context)!;
    const kind = kindOf(each, checker);
    const form = kind === "method" ? formOf(kind, each, checker) : propertyForm(each);
    return { key, form, action: { kind: "forward", key }, layers: [], property: each, kind };
  });
  const shape = shapeOf(property, checker);
  const constructible = presentTypesOf(property, checker).some((type) => checker.isConstructor(type));
  return {
    kind: "function",
    // `new` has parameters of its own.
    shape: constructible ? { ...shape, parameters: [], open: true } : shape,
    writable: !property.readonly,
    keepsAssigned: false,
    members,
    constructible,
  };
}

function hooksThatRun(form: Form, { onGet, onSet, ...ofCalls }: Hooks): Hooks {
  if (form.kind === "method") return ofCalls;
  const ofAccesses = {
    onGet: form.kind === "function" || form.readable ? onGet : undefined,
    onSet: form.writable ? onSet : undefined,
  };
  return form.kind === "property" ? ofAccesses : { ...ofCalls, ...ofAccesses };
}

/** The member inside one more marker's hooks; the same draft if none of them runs for it. */
export function withLayer(member: Draft, request: Request, context: Context): Draft {
  const { marker, hooks: all, options } = request;
  const { action } = member;
  // A symbol has no dotted name for hooks to see.
  const below = (members: readonly Member[]): Draft[] =>
    (members as Draft[]).map((each) => (each.label ? withLayer(each, request, context) : each));
  const draft =
    action.kind === "deep" && options.deep
      ? { ...member, action: { ...action, members: below(action.members) } }
      : member;
  const seeing = hooksThatSee(draft.kind, draft.property.optional, all);
  const form = hasCallHooks(seeing) ? hookedForm(draft, marker.call, context) : draft.form;
  const hooks = hooksThatRun(form, seeing);
  if (!Object.values(hooks).some(Boolean)) return draft;
  const waits =
    options.wait === true &&
    form.kind !== "property" &&
    (form.shape.promise === "maybe" || givesThenable(draft.property, context.checker));
  return { ...draft, form, layers: [{ call: marker.call, hooks, waits }, ...draft.layers] };
}
