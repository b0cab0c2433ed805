import type { CallShape, Hook, Layer } from "../../plan/plan.js";
import { onwardArguments, placeAround } from "./around.js";
import { Ending, type Producer } from "./after-call.js";
import { DISCARD, exitWith, invoke, listOf, type Operation } from "../flow.js";
import type { Frame } from "../frame.js";
import { declareSubject, placeAlone, type Access } from "./call-object.js";

/** A call inside the hooks of one `intercept`. */
function callLayer(frame: Frame, { hooks, waits }: Layer, inner: Operation, shape: CallShape): Operation {
  const { before, around, after, onError, finally: last } = hooks;
  if (!before && !around && !after && !onError && !last) return inner;
  return {
    statements(args, exit) {
      const uses = [before, around, after, onError, last].map((hook) => hook && frame.use(hook));
      const { subject, declarations } = declareSubject(frame, "call", args, uses);
      const onward = onwardArguments(subject);
      const call: Producer = (to) => {
        if (uses[1]) return placeAround(frame, uses[1], subject, inner, shape, to);
        return inner.expression
          ? exitWith(to, inner.expression(listOf(onward)))
          : invoke(inner, onward, to, frame.names);
      };
      const ending = new Ending(frame, subject, shape.promise, waits, {
        after: uses[2],
        onError: uses[3],
        last: uses[4],
      });
      return [...declarations, ...(uses[0]?.place(subject, [], DISCARD) ?? []), ...ending.around(call, exit)];
    },
  };
}

/** A read or a write, after its `onGet` or `onSet`. */
function accessLayer(frame: Frame, access: "get" | "set", hook: Hook | undefined, inner: Operation): Operation {
  if (!hook) return inner;
  return {
    statements: (args, exit) => [
      ...placeAlone(frame, access, frame.use(hook), args, DISCARD),
      ...inner.statements(args, exit),
    ],
  };
}

/** An operation inside all the member's hooks. */
export function withLayers(frame: Frame, access: Access, innermost: Operation): Operation {
  const { form, layers } = frame.member;
  return layers.reduceRight((inner, layer) => {
    if (access === "call" && form.kind !== "property") return callLayer(frame, layer, inner, form.shape);
    return access === "get"
      ? accessLayer(frame, "get", layer.hooks.onGet, inner)
      : accessLayer(frame, "set", layer.hooks.onSet, inner);
  }, innermost);
}
