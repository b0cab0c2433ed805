import type { CallShape } from "../../plan/plan.js";
import { innermost } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { isFunction, returnedBy } from "../../syntax/walk.js";
import { block, branching, ends, ifElse, ifThen, join, js, jump, tryCatch, type Code } from "../code.js";
import { capture, DISCARD, exitWith, RETURN, type Exit } from "../flow.js";
import type { Frame } from "../frame.js";
import type { HookUse } from "./substitution/hook-use.js";
import type { Subject } from "./substitution/call-parts.js";

export type Producer = (exit: Exit) => Code[];

interface EndingHooks {
  readonly after: HookUse | undefined;
  readonly onError: HookUse | undefined;
  readonly last: HookUse | undefined;
}

function mayGivePromise(callable: Node): boolean {
  const isPlain = (value: Node): boolean =>
    /Literal|Keyword$|^VoidExpression$/.test(value.kind) || value.source === "undefined";
  return callable.modifier("AsyncKeyword") !== undefined || !returnedBy(callable).map(innermost).every(isPlain);
}

/** The hooks that wait for a call to end. */
export class Ending {
  /** The variable that is set once a promise has taken over the running of `finally`. */
  #waiting: string | undefined;

  constructor(
    readonly frame: Frame,
    readonly subject: Subject,
    readonly promise: CallShape["promise"],
    /** Whether a thenable of another kind is waited for too. */
    readonly observes: boolean,
    readonly hooks: EndingHooks,
  ) {}

  /**
   * try { try { result = call } catch { onError } after } finally { finally }
   * For a promise the same hooks go into `then` and `finally`, and the outer `finally` is for a call that threw at once.
   */
  around(call: Producer, exit: Exit): Code[] {
    const { after, onError, last } = this.hooks;
    if (!after && !onError && !last) return call(exit);
    const mayWait = this.promise !== "never" || this.observes;
    const waiting = (this.#waiting =
      last && (mayWait || this.#mayRecoverLate) ? this.frame.names.fresh("waiting") : undefined);
    const body = after || mayWait ? this.#withResult(call, exit) : this.#guarded(call(exit), exit, () => []);
    if (!last) return body;
    const cleanup = this.#cleanup();
    const finish = block(waiting ? [ifThen(`!${waiting}`, cleanup)] : cleanup);
    const guard = branching((attempt) => js`try ${attempt} finally ${finish}`, body);
    return waiting ? [`let ${waiting} = false;`, guard] : [guard];
  }

  get #mayRecoverLate(): boolean {
    const node = this.hooks.onError?.shape.hook.node;
    return node !== undefined && (!isFunction(node) || mayGivePromise(node));
  }

  #cleanup(): Code[] {
    return this.hooks.last?.place(this.subject, [], DISCARD) ?? [];
  }

  #recover(error: string, exit: Exit): Code[] {
    const onError = this.hooks.onError!;
    return onError.orElse(onError.place(this.subject, [error], exit), () => [jump(`throw ${error};`)]);
  }

  #succeed(value: string, exit: Exit): Code[] {
    return [...(this.hooks.after?.place(this.subject, [value], DISCARD) ?? []), ...exitWith(exit, value)];
  }

  #isPlainPromise(value: string): string {
    const promise = this.frame.global("Promise");
    return `${value} instanceof ${promise} && ${value}.constructor === ${promise}`;
  }

  /** Hands `finally` over to a promise, and ends with that promise. */
  #waitFor(promise: Code, exit: Exit): Code[] {
    if (!this.#waiting) return exitWith(exit, promise);
    return [`${this.#waiting} = true;`, ...exitWith(exit, js`${promise}.finally(() => ${block(this.#cleanup())})`)];
  }

  #guarded(statements: Code[], exit: Exit, leave: () => Code[]): Code[] {
    const { frame } = this;
    if (!this.hooks.onError) return statements;
    const error = frame.names.reusable("error");
    const recover: Producer = (to) => this.#recover(error, to);
    const fallback = this.promise === "always" || this.#waiting ? frame.names.reusable("fallback") : undefined;
    const finish = (value: string): Code[] => {
      const atOnce = exitWith(exit, this.promise === "always" ? `${frame.global("Promise")}.resolve(${value})` : value);
      return this.#waiting ? [ifElse(this.#isPlainPromise(value), this.#waitFor(value, exit), atOnce)] : atOnce;
    };
    const handler = fallback ? [...capture(fallback, recover), ...finish(fallback)] : recover(exit);
    return [tryCatch(statements, error, ends(handler) ? handler : [...handler, ...leave()])];
  }

  #withResult(call: Producer, exit: Exit): Code[] {
    const result = this.frame.names.fresh("result", "returned");
    if (!this.hooks.onError) return [...capture(result, call), ...this.#settle(result, exit)];
    let label: string | undefined;
    const leave = (): Code[] => [jump(`break ${(label = this.frame.names.fresh("settled"))};`)];
    const attempt = this.#guarded(call({ kind: "assign", name: result }), exit, leave);
    const statements = [`let ${result};`, ...attempt, ...this.#settle(result, exit)];
    return label ? [js`${label}: ${block(statements)}`] : statements;
  }

  #settle(result: string, exit: Exit): Code[] {
    const { frame } = this;
    const otherwise = (): Code[] =>
      this.observes
        ? [ifElse(`typeof ${result}?.then === "function"`, this.#observe(result, exit), this.#succeed(result, exit))]
        : this.#succeed(result, exit);
    if (this.promise === "never") return otherwise();

    const { after, onError } = this.hooks;
    const [value, error] = [frame.names.reusable("value", "fulfilled"), frame.names.reusable("error")];
    const callbacks = [
      after ? js`(${value}) => ${block(this.#succeed(value, RETURN))}` : "void 0",
      ...(onError ? [js`(${error}) => ${block(this.#recover(error, RETURN))}`] : []),
    ];
    const chain = [
      this.promise === "always" ? `${frame.global("Promise")}.resolve(${result})` : result,
      after || onError ? js`.then(${join(callbacks)})` : "",
    ];
    const wait = this.#waitFor(chain, exit);
    if (this.promise === "always") return wait;
    // A new promise would lack the members that have been put on this one.
    const isBare = this.observes ? ` && ${frame.global("Object")}.keys(${result}).length === 0` : "";
    return [ifElse(this.#isPlainPromise(result) + isBare, wait, otherwise())];
  }

  /**
   * result.then((value) => { after; finally }, (error) => { onError; finally }); return result;
   * The caller keeps the thenable and gets its error from there, so what `onError` returns or throws goes nowhere.
   */
  #observe(result: string, exit: Exit): Code[] {
    const { frame } = this;
    const { after, onError, last } = this.hooks;
    const value = frame.names.reusable("value", "fulfilled");
    const [error, finish, outcome] = ["error", "finish", "recovered"].map((name) => frame.names.reusable(name)) as [
      string,
      string,
      string,
    ];
    const succeeded = after?.place(this.subject, [value], DISCARD) ?? [];
    const fulfilled = last ? [js`try ${block(succeeded)} finally ${block([`${finish}();`])}`] : succeeded;
    const done = last ? finish : "() => {}";
    const rejected = onError
      ? [
          `let ${outcome};`,
          js`try ${block(this.#recover(error, { kind: "assign", name: outcome }))} catch {}`,
          js`if (${outcome} instanceof ${frame.global("Promise")}) ${outcome}.then(${done}, ${done});`,
          ...(last ? [`else ${finish}();`] : []),
        ]
      : last
        ? [`${finish}();`]
        : [];
    return [
      ...(last ? [js`const ${finish} = () => ${block(this.#cleanup())};`] : []),
      js`${result}.then((${value}) => ${block(fulfilled)}, (${onError ? error : ""}) => ${block(rejected)});`,
      ...(this.#waiting ? [`${this.#waiting} = true;`] : []),
      ...exitWith(exit, result),
    ];
  }
}
