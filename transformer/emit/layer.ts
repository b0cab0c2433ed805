import type { CallShape, Hook, Hooks } from "../plan/plan.js";
import { onwardArguments, placeAround } from "./around.js";
import { block, ifElse, join, js, type Code } from "./code.js";
import { capture, DISCARD, exitWith, invoke, listOf, RETURN, type Exit, type Operation } from "./flow.js";
import type { Frame } from "./frame.js";
import { declareSubject, placeAlone } from "./subjects.js";
import type { HookUse } from "./substitution/hook-use.js";
import type { Subject } from "./substitution/subject.js";

type Producer = (exit: Exit) => Code[];

/** The hooks that wait for a call to end. */
class Ending {
  constructor(
    readonly frame: Frame,
    readonly subject: Subject,
    readonly promise: CallShape["promise"],
    readonly after: HookUse | undefined,
    readonly onError: HookUse | undefined,
    readonly last: HookUse | undefined,
  ) {}

  /**
   * try { try { result = call } catch { onError } after } finally { finally }
   * For a promise the same hooks go into `then` and `finally`, and the outer `finally` is for a call that threw at once.
   */
  around(call: Producer, exit: Exit): Code[] {
    const { frame, last } = this;
    if (!this.after && !this.onError && !last) return call(exit);
    const waiting = last && this.promise !== "never" ? frame.names.fresh("waiting") : undefined;
    const body =
      this.after || this.promise !== "never"
        ? this.#withResult(call, exit, waiting)
        : this.#guarded(call(exit), exit, []);
    if (!last) return body;
    const cleanup = last.place(this.subject, [], DISCARD);
    const guard = js`try ${block(body)} finally ${block(waiting ? [js`if (!${waiting}) ${block(cleanup)}`] : cleanup)}`;
    return waiting ? [`let ${waiting} = false;`, guard] : [guard];
  }

  #guarded(statements: Code[], exit: Exit, leave: Code[]): Code[] {
    const { frame, onError, subject } = this;
    if (!onError) return statements;
    const error = frame.names.fresh("error");
    const recover: Producer = (to) => onError.place(subject, [error], to);
    const fallback = this.promise === "always" ? frame.names.fresh("fallback") : undefined;
    const handler = fallback
      ? [...capture(fallback, recover), ...exitWith(exit, `${frame.global("Promise")}.resolve(${fallback})`)]
      : recover(exit);
    return [js`try ${block(statements)} catch (${error}) ${block([...handler, ...leave])}`];
  }

  #withResult(call: Producer, exit: Exit, waiting: string | undefined): Code[] {
    const result = this.frame.names.fresh("result");
    if (!this.onError) return [...capture(result, call), ...this.#settle(result, exit, waiting)];
    const label = exit.kind === "return" ? undefined : this.frame.names.fresh("settled");
    const attempt = this.#guarded(call({ kind: "assign", name: result }), exit, label ? [`break ${label};`] : []);
    const statements = [`let ${result};`, ...attempt, ...this.#settle(result, exit, waiting)];
    return label ? [js`${label}: ${block(statements)}`] : statements;
  }

  #settle(result: string, exit: Exit, waiting: string | undefined): Code[] {
    const succeed = (value: string, to: Exit): Code[] => [
      ...(this.after?.place(this.subject, [value], DISCARD) ?? []),
      ...exitWith(to, value),
    ];
    if (this.promise === "never") return succeed(result, exit);

    const { frame, subject, after, onError, last } = this;
    const promise = frame.global("Promise");
    const [value, error] = [frame.names.fresh("value"), frame.names.fresh("error")];
    const callbacks = [
      after ? js`(${value}) => ${block(succeed(value, RETURN))}` : "void 0",
      ...(onError ? [js`(${error}) => ${block(onError.place(subject, [error], RETURN))}`] : []),
    ];
    const chain = [
      this.promise === "always" ? `${promise}.resolve(${result})` : result,
      after || onError ? js`.then(${join(callbacks)})` : "",
      last ? js`.finally(() => ${block(last.place(subject, [], DISCARD))})` : "",
    ];
    const wait = [...(waiting ? [`${waiting} = true;`] : []), ...exitWith(exit, chain)];
    if (this.promise === "always") return wait;
    return [
      ifElse(`${result} instanceof ${promise} && ${result}.constructor === ${promise}`, wait, succeed(result, exit)),
    ];
  }
}

/** A call inside the hooks of one `intercept`. */
export function callLayer(frame: Frame, hooks: Hooks, inner: Operation, shape: CallShape): Operation {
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
      const ending = new Ending(frame, subject, shape.promise, uses[2], uses[3], uses[4]);
      return [...declarations, ...(uses[0]?.place(subject, [], DISCARD) ?? []), ...ending.around(call, exit)];
    },
  };
}

/** A read or a write, after its `onGet` or `onSet`. */
export function accessLayer(frame: Frame, access: "get" | "set", hook: Hook | undefined, inner: Operation): Operation {
  if (!hook) return inner;
  return {
    statements: (args, exit) => [
      ...placeAlone(frame, access, frame.use(hook), args, DISCARD),
      ...inner.statements(args, exit),
    ],
  };
}
