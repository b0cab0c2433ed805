// A wrapper that is itself a function or a class.
import type { Invocations, Member } from "../../plan/plan.js";
import { block, ifElse, join, js, objectLiteral, type Code } from "../code.js";
import { type Arguments } from "../flow.js";
import { Frame } from "../frame.js";
import { callStatements } from "../operations.js";
import type { Site } from "../site.js";

/** Calls a function on a receiver. `members` are its own, of which one may be named `call`. */
export function callOn(
  frame: Frame,
  callee: Code,
  receiver: Code,
  args: readonly Code[],
  members: readonly Member[] = [],
  optional = false,
): Code {
  const call = js`${optional ? "?." : "."}call(${join([receiver, ...args])})`;
  if (!members.some(({ key }) => key.name === "call")) return [callee, call];
  return js`${frame.global("Reflect")}.apply(${optional ? js`${callee} ?? (() => {})` : callee}, ${receiver}, [${join(args)}])`;
}

/** `new` on a function that stands in for a class, or on a class that extends it. */
function construct(frame: Frame, original: Code, standIn: Code, args: readonly Code[]): Code {
  const derived = js`${frame.global("Reflect")}.construct(${original}, [${join(args)}], new.target)`;
  return js`(new.target === ${standIn} ? new (${original})(${join(args)}) : ${derived})`;
}

/** `instanceof` the wrapper asks the target. A subclass inherits this, and must still answer for itself. */
function instanceTest(frame: Frame): Code {
  const [key, value] = [`${frame.global("Symbol")}.hasInstance`, frame.names.fresh("value")];
  const ordinary = `${frame.global("Object")}[${key}].call(this, ${value})`;
  const test = js`return this === ${frame.site.wrapper()} ? ${value} instanceof ${frame.site.target.code} : ${ordinary};`;
  return js`[${key}]: { value(${value}) ${block([test])}, configurable: true }`;
}

/**
 *   function (url, ...rest) { return target.call(this, url, ...rest); }
 * It has the target's `name` and `length`, and a class's `prototype`.
 */
export function emitInvocable(
  site: Site,
  { call, construct: creation }: Invocations,
  members: readonly Member[],
): Code {
  const [first] = [call, creation]
    .filter((member) => member !== undefined)
    .map((member) => new Frame(site, member)) as [Frame];
  const target = site.target.code;
  let args: Arguments | undefined;
  const statementsOf = (
    member: Member | undefined,
    invocation: (frame: Frame, callee: Code, list: readonly Code[], optional: boolean) => Code,
  ): Code[] | undefined => {
    if (member?.form.kind !== "method") return undefined;
    const frame = member === first.member ? first : new Frame({ ...site, names: first.names }, member);
    args ??= frame.parameters(member.form.shape);
    frame.invocation = (...parts) => invocation(frame, ...parts);
    return callStatements(frame, member.form.shape, args);
  };
  const called = statementsOf(call, (frame, callee, list, optional) =>
    callOn(frame, callee, "this", list, members, optional),
  );
  const constructed = statementsOf(creation, (frame, callee, list) => construct(frame, callee, site.wrapper(), list));
  const body = called && constructed ? [ifElse("new.target", constructed, called)] : (called ?? constructed!);
  // Lowered to ES5, `new.target` needs the function's name.
  const invocable = js`function ${creation ? first.names.fresh("standIn") : ""}${first.signature.head(args!, false, site.file.types ? ["this"] : [])} ${block(body)}`;
  if (first.member.action.kind !== "forward") return invocable;

  const read = (name: string): Code => js`${target}${site.target.optional ? "?." : "."}${name}`;
  const descriptors = ["name", "length"].map((name) => js`${name}: { get: () => ${read(name)} }`);
  // A function's `prototype` cannot be a getter, and a lazy or live target is not to be read yet.
  if (creation && site.target.isFixed) descriptors.push(js`prototype: { value: ${read("prototype")} }`);
  if (creation) descriptors.push(instanceTest(first));
  return js`${first.global("Object")}.defineProperties(${invocable}, ${objectLiteral(descriptors)})`;
}
