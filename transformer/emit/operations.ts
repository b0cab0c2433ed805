// What a member does inside its hooks.
import type { CallShape } from "../plan/plan.js";
import { ifElse, join, js, tryCatch, withoutLastReturn, type Code } from "./code.js";
import { deepOperation } from "./hooks/deep.js";
import { eachOperation } from "./forwarding/each.js";
import { nestedOperation } from "./forwarding/flatten.js";
import { capture, exitWith, listOf, RETURN, type Arguments, type Operation } from "./flow.js";
import { forwardOperation } from "./forwarding/forward.js";
import type { Frame } from "./frame.js";
import { withLayers } from "./hooks/layers.js";
import { placeAlone, type Access } from "./hooks/call-object.js";

function actionOperation(frame: Frame, access: Access): Operation {
  const { action, key, form } = frame.member;
  switch (action.kind) {
    case "forward":
      // Reading or assigning a function converts nothing.
      return forwardOperation(
        frame,
        access,
        access !== "call" && form.kind !== "property" ? { kind: "forward", key: action.key } : action,
      );
    case "inherited":
      return forwardOperation(frame, access, { kind: "forward", key });
    case "each":
      return eachOperation(frame, access, action);
    case "handlers":
      return { statements: (args, exit) => placeAlone(frame, access, frame.use(action.handlers[access]!), args, exit) };
    case "nested":
      return nestedOperation(frame, access, action.members);
    case "deep":
      return deepOperation(frame, access, action);
    case "own":
    case "ownAccessor":
      throw new Error("An own member is rewritten in place");
  }
}

/** What stands in for a member that the target lacks. */
export function fallbackOf({ member, site }: Frame): Code | undefined {
  const { key, fallback } = member;
  // The type of a mixin's base does not have the member, and `super` takes no cast.
  if (fallback === "inheritedIfAny" && site.file.types)
    return js`super[${site.file.keyValue(key, site.at)}${site.file.typed(" as never")}]`;
  if (fallback !== "earlierGetter")
    return fallback && [fallback.startsWith("inherited") ? "super" : site.earlier!, site.file.keyAccess(key, site.at)];
  return js`${site.file.global("Reflect", site.at)}.get(${site.earlier!}, ${site.file.keyValue(key, site.at)}, this)`;
}

/**
 *   get retries() { const value = target.retries; return value === void 0 ? earlier.retries : value; }
 *   flush(...rest) { if (this.sink.flush == null) { return super.flush(...rest); } else { return this.sink.flush(...rest); } }
 */
export function innermostOperation(frame: Frame, access: Access): Operation {
  const { form, action } = frame.member;
  const fallback = fallbackOf(frame);
  if (!fallback || action.kind === "own" || access === "set" || form.kind === "function")
    return actionOperation(frame, access);
  return {
    statements(args, exit) {
      if (access === "get") {
        const value = frame.names.fresh("value");
        const read = capture(value, (to) => actionOperation(frame, access).statements(args, to));
        return [...read, ...exitWith(exit, js`${value} === void 0 ? ${fallback} : ${value}`)];
      }
      const outer = frame.target;
      const { declaration, target } = frame.fixTarget();
      frame.target = { ...target, optional: false };
      const forwarded = actionOperation(frame, access).statements(args, exit);
      frame.target = outer;
      const method = [
        target.code,
        frame.access(action.kind === "forward" ? action.key : frame.member.key, target.optional),
      ];
      return [
        ...declaration,
        ifElse(js`${method} == null`, exitWith(exit, js`${fallback}(${join(listOf(args))})`), forwarded),
      ];
    },
  };
}

/** The statements of a method, with all its hooks. */
export function callStatements(frame: Frame, shape: CallShape, args: Arguments): Code[] {
  const operation = withLayers(frame, "call", innermostOperation(frame, "call"));
  if (!shape.rejects) return withoutLastReturn(operation.statements(args, RETURN));
  // Not an `async` method, since a compiler that lowers one loses a `super` that it has not seen in the source.
  const promise = frame.global("Promise");
  const [result, error] = [frame.names.fresh("outcome"), frame.names.reusable("error")];
  const attempt = frame.member.layers.some(({ hooks }) => hooks.around)
    ? [
        ...capture(result, (exit) => operation.statements(args, exit)),
        `return typeof ${result}?.then === "function" ? ${result} : ${promise}.resolve(${result});`,
      ]
    : operation.statements(args, RETURN);
  return [tryCatch(attempt, error, exitWith(RETURN, `${promise}.reject(${error})`))];
}
