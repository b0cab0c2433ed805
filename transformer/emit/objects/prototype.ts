// What a wrapper inherits from, under `instanceOf` and `unlisted`.
import type { Contribution } from "../../plan/plan.js";
import { block, js, objectLiteral, operand, type Code } from "../code.js";
import { GLOBALS, Names } from "../names.js";
import type { ObjectScope } from "./object-scope.js";
import type { Site } from "../site.js";

/**
 * One `Proxy` for each wrapper, since `in` does not tell a prototype which heir it was asked of.
 * A function gets one forwarder, which is fluent, and what every object or function has stays the wrapper's own.
 */
function unlistedProxy(site: Site, base: Code, ordinary: string, scope: ObjectScope): Code {
  const global = (name: string): string => site.file.global(name, site.at);
  const names = new Names([...GLOBALS, ...site.targetNames], site.names);
  const known = scope.variable("bound", "WeakMap<object, { target: unknown; bound: unknown }> | undefined");
  const [inherited, key, receiver, value, kept] = ["inherited", "key", "receiver", "value", "kept"].map((name) =>
    names.fresh(name),
  );
  const { code, isFixed } = site.target;
  const target = isFixed && typeof code === "string" ? code : names.fresh("target", "current");
  const [bound, args, result] = [names.fresh("forwarder"), names.fresh("args"), names.fresh("result")];
  const [object, reflect] = [global("Object"), global("Reflect")];
  const present = site.target.optional ? `${target} != null && ` : "";
  const read = target === code ? [] : [js`const ${target} = ${code};`];
  const get = [
    ...read,
    `if (${key} === "constructor" || ${key} === "__proto__" || !(${present}${key} in ${target})) return ${reflect}.get(${inherited}, ${key}, ${receiver});`,
    `const ${value} = ${target}[${key}];`,
    `if (typeof ${value} !== "function" || ${value} === ${ordinary}.prototype[${key}]) return ${value};`,
    // A class needs no receiver.
    `if (${object}.getOwnPropertyDescriptor(${value}, "prototype")?.writable === false) return ${value};`,
    `let ${kept} = (${known} ??= new ${global("WeakMap")}()).get(${value});`,
    js`if (${kept!}?.target !== ${target}) ${block([
      js`const ${bound} = function ${bound}(...${args}) ${block([
        `const ${result} = new.target ? new ${value}(...${args}) : ${reflect}.apply(${value}, ${target}, ${args});`,
        `return ${result} === ${target} ? ${site.wrapper()} : ${result};`,
      ])};`,
      `${kept} = { target: ${target}, bound: ${object}.setPrototypeOf(${bound}, ${value}) };`,
      `${known}.set(${value}, ${kept});`,
    ])}`,
    `return ${kept}.bound;`,
  ];
  const traps = [
    js`get: (${inherited!}, ${key!}, ${receiver!}) => ${block(get)}`,
    js`set: (${inherited!}, ${key!}, ${value!}) => ${block([...read, `return ${site.target.optional ? `${target} == null || ` : ""}${reflect}.set(${target}, ${key}, ${value});`])}`,
    js`has: (${inherited!}, ${key!}) => ${block([...read, `return ${present ? `(${present}${key} in ${target})` : `${key} in ${target}`} || ${key} in ${inherited};`])}`,
  ];
  return js`new ${global("Proxy")}(${object}.create(${base}), ${objectLiteral(traps)})`;
}

/** None for a plain object. The class is evaluated in its turn, so call this before any member is written. */
export function prototypeWriter(
  { instanceOf, forwardsUnlisted, invocations }: Contribution,
  site: Site,
  scope: ObjectScope,
): (() => Code) | undefined {
  const ordinary = site.file.global(invocations ? "Function" : "Object", site.at);
  const base = instanceOf && scope.argument("prototype", js`${operand(instanceOf)}.prototype`, instanceOf.start);
  if (!forwardsUnlisted) return base ? () => base : undefined;
  return () => unlistedProxy(site, base ?? `${ordinary}.prototype`, ordinary, scope);
}
