import type { ArgumentConversions, Conversion, Forward, Key } from "../../plan/plan.js";
import { block, ifElse, join, js, type Code } from "../code.js";
import {
  capture,
  exitWith,
  listOf,
  RETURN,
  simpleOperation,
  type Arguments,
  type Exit,
  type Operation,
} from "../flow.js";
import type { Frame } from "../frame.js";
import type { Access } from "../hooks/call-object.js";

function convert(frame: Frame, conversion: Conversion | undefined, value: string, exit: Exit): Code[] {
  if (!conversion) return exitWith(exit, value);
  const use = frame.use(conversion.hook);
  const unconverted = (): Code[] => exitWith(exit, value);
  const converted = use.orElse(use.place(undefined, [value], exit), unconverted);
  const [only, other] = conversion.skips;
  if (!only) return converted;
  return [
    ifElse(other ? `${value} == null` : `${value} === ${only === "null" ? only : "void 0"}`, unconverted(), converted),
  ];
}

function unwrapArguments(
  frame: Frame,
  args: Arguments,
  unwrap: ArgumentConversions | undefined,
): { declarations: Code[]; list: readonly Code[] } {
  if (!unwrap) return { declarations: [], list: listOf(args) };
  const declarations: Code[] = [];
  const list: Code[] = args.fixed.map((argument, position) => {
    const conversion = position < unwrap.positions.length ? unwrap.positions[position] : unwrap.rest;
    if (!conversion) return argument;
    const name = frame.names.fresh("unwrapped");
    declarations.push(...capture(name, (exit) => convert(frame, conversion, argument, exit)));
    return name;
  });
  const later = unwrap.positions.slice(args.fixed.length);
  if (!args.rest || !(unwrap.rest ?? later.some(Boolean)))
    return { declarations, list: [...list, ...listOf({ fixed: [], rest: args.rest })] };
  const [value, index] = [frame.names.fresh("value"), frame.names.fresh("index")];
  const cases = later.map(
    (conversion, position) =>
      js`if (${index} === ${String(position)}) ${block(convert(frame, conversion, value, RETURN))}`,
  );
  const mapped = js`...${args.rest}.map((${value}, ${index}) => ${block([...cases, ...convert(frame, unwrap.rest, value, RETURN)])})`;
  return { declarations, list: [...list, mapped] };
}

/** The caller's `this`, unless that is the wrapper or nothing. */
export function receiverFor(frame: Frame, given: string, target: Code): Code {
  return js`${given} == null || ${given} === ${frame.site.wrapper()} ? ${target} : ${given}`;
}

/** A subclass of a wrapped class is the `this` of the static members, and a write to one stays on it. */
function forHeirs(frame: Frame, access: Access, target: Code, key: Key, args: readonly Code[], plain: Code): Code {
  const { site } = frame;
  const isHeir = `this !== ${site.wrapper()} && ${frame.global("Object")}.prototype.isPrototypeOf.call(${site.wrapper()}, this)`;
  const onHeir =
    access === "call"
      ? js`${target}${frame.access(key)}.call(${join(["this", ...args])})`
      : js`${frame.global("Reflect")}.${access}(${join([target, site.file.keyValue(key, site.at), ...args, "this"])})`;
  return js`(${isHeir} ? ${onHeir} : ${plain})`;
}

/**
 * The access on the target itself.
 *   get(key) { return this.inner.get(key); }
 *   set(key, value) { const target = this.inner; const result = target.set(key, value); return result === target ? this : result; }
 */
export function forwardOperation(frame: Frame, access: Access, action: Forward): Operation {
  const wrap = access === "set" ? undefined : action.wrap;
  const unwrap = access === "get" ? undefined : action.unwrap;
  const fluent = access === "call" ? action.fluent : access === "get" && action.fluentRead;
  const fluentLater = access === "call" && action.fluentLater && !wrap;
  // A method that finds its target through `this` cannot be given another.
  const passesThis = access === "call" && action.passesThis && !frame.invocation && frame.site.wrapper() !== "this";
  const perform = (target: Code, given: readonly Code[], optional: boolean): Code => {
    const args = access === "call" && action.leads ? [...frame.site.leading, ...given] : given;
    if (access === "call" && frame.invocation) return frame.invocation(target, args, optional);
    const member = [target, frame.access(action.key, optional)];
    if (passesThis) return js`${member}.call(${join([receiverFor(frame, "this", target), ...args])})`;
    const plain =
      access === "get" ? member : access === "set" ? js`${member} = ${args[0]!}` : js`${member}(${join(args)})`;
    return action.isStatic && !optional ? forHeirs(frame, access, target, action.key, args, plain) : plain;
  };
  const { optional } = frame.target;
  if (!wrap && !unwrap && !fluent && !fluentLater && !passesThis && !(optional && access === "set"))
    return simpleOperation((args) => perform(frame.target.code, args, optional));

  return {
    statements(args, exit) {
      const { declaration, target } =
        fluent || fluentLater || passesThis || optional ? frame.fixTarget() : { declaration: [], target: frame.target };
      const { declarations, list } = unwrapArguments(frame, args, unwrap);
      const outcome = perform(target.code, list, false);
      const result = wrap || fluent || fluentLater ? frame.names.fresh("result", "returned") : undefined;
      const isTarget = (value: string): Code => js`${value} === ${target.code}`;
      const finish = (value: string): Code[] => {
        const given = fluentLater && frame.names.fresh("value", "fulfilled");
        const other = given
          ? js`${value}?.then ? ${value}.then((${given}) => ${isTarget(given)} ? ${frame.site.wrapper()} : ${given}) : ${value}`
          : value;
        if (!wrap) return exitWith(exit, fluent ? js`${isTarget(value)} ? ${frame.site.wrapper()} : ${other}` : other);
        const converted = convert(frame, wrap, value, exit);
        return fluent ? [ifElse(isTarget(value), exitWith(exit, frame.site.wrapper()), converted)] : converted;
      };
      const present = [
        ...declarations,
        ...(result ? [js`const ${result} = ${outcome};`, ...finish(result)] : exitWith(exit, outcome)),
      ];
      if (!optional) return [...declaration, ...present];
      const absent = exitWith(exit, "void 0");
      return [
        ...declaration,
        absent.length > 0
          ? ifElse(js`${target.code} == null`, absent, present)
          : js`if (${target.code} != null) ${block(present)}`,
      ];
    },
  };
}
