import type { Checker, Type } from "../../compiler/checker.js";
import type { Draft, DraftContribution } from "../draft.js";
import { shapeOf } from "../members/forms.js";
import type { Forwarders } from "../forwarding/forwarders.js";
import type { CallShape } from "../plan.js";
import { isInvocable, type Request } from "../marker/request.js";
import { hasSignatures, madeUpProperty, presentType } from "../members/types.js";

/** Whether the target can be trusted to be a function. */
function mayBeFunction(type: Type, checker: Checker): boolean {
  return checker.kindOf(type) === "any" || hasSignatures(presentType(type, checker), checker);
}

/** The call and the construction of a wrapper whose `T` has those signatures. Hooks see them under the names in `Call<T>`. */
export function planInvocations(
  request: Request,
  forwarders: Forwarders | undefined,
  checker: Checker,
): DraftContribution["invocations"] {
  const { face, marker, target, handlers } = request;
  if (!isInvocable(face, marker, checker) || !(target ? mayBeFunction(target.type, checker) : handlers.call))
    return undefined;
  const isConstructor = checker.isConstructor(face);
  const draftOf = (name: string, shape: CallShape): Draft => {
    const property = madeUpProperty(name, face, true);
    const key = { id: property.id, name };
    const action = target
      ? ({ kind: "forward", key, leads: request.leading.length > 0 } as const)
      : ({ kind: "handlers", handlers } as const);
    return { key, form: { kind: "method", shape }, action, layers: [], property, kind: "method" };
  };
  // One function serves both, so it takes its arguments as they come.
  const anyArguments = { parameters: [], open: true };
  const shape = shapeOf(madeUpProperty("call", face, true), checker);
  const call =
    checker.signaturesOf(face).length > 0
      ? draftOf("call", { ...shape, ...(isConstructor && anyArguments) })
      : undefined;
  return {
    call: call && forwarders ? forwarders.planCall(call.property, call) : call,
    construct: isConstructor ? draftOf("constructor", { ...anyArguments, promise: "never" }) : undefined,
  };
}
