// The target of a scenario, and its twin: the same object as `T` describes it, with no wrapper. Neither knows of the planner.
import { isCall } from "./scenario.mjs";

const keyOf = (name) => (name.startsWith("@") ? Symbol.for(name.slice(1)) : name);

export class Box {
  constructor(n) {
    this.n = n;
  }
}

export class Base {}

class Reply extends Promise {
  status() {
    return 200;
  }
}

/** `log` is told of every call and write that arrives, and whether its receiver was the object itself. */
export function createObject({ members, options, shape, placement, isUnion, nearestLayers }, side, log) {
  const isTarget = side === "target";
  const isRaw = isTarget && options.includes("wrap");
  const [box, unbox] = [(n) => (isRaw ? n : new Box(n)), (value) => (isRaw ? value : value?.n)];
  const afterLeading = (args) =>
    isTarget && options.includes("leading") && args.shift() !== "lead" ? ["no lead"] : args;
  const object =
    shape === "function"
      ? function (...args) {
          const [n] = afterLeading(args);
          return (log("called", n), n + 1);
        }
      : shape === "class"
        ? class {
            constructor(...args) {
              [this.n] = afterLeading(args);
            }
          }
        : new Base();
  const define = (name, value) =>
    Object.defineProperty(object, keyOf(name), { value, writable: true, configurable: true, enumerable: true });

  // With no hook on its calls, a function with members is handed out as it is, and so runs on whatever holds it.
  const hasCallHooks = nearestLayers.some(({ hooks }) => hooks.some((hook) => !/^on[GS]et$/.test(hook)));
  const functionOf = ({ kind, name, tail, result }) =>
    function (...args) {
      const values = afterLeading(args).map((each) => (tail === "box" ? unbox(each) : each));
      log(name, this === object || (kind === "withMembers" && !hasCallHooks), values);
      const finish = () => {
        if (values[0] === 9) throw new Error(`${name} failed`);
        return result.endsWith("his")
          ? object
          : result === "void"
            ? undefined
            : result === "box"
              ? box(values[0])
              : `${name}(${values})`;
      };
      if (result === "thenable") return Reply.resolve().then(finish);
      return result.startsWith("promise") ? Promise.resolve().then(finish) : finish();
    };

  const present = members.filter(({ part }) => part === "both" || part === shape);
  for (const member of present) {
    const { kind, isAbsent } = member;
    const name = isTarget ? member.targetName : member.name;
    if (isAbsent) {
      if (!isTarget && placement === "defaults") define(name, isCall(member) ? () => "default" : -1);
    } else if (kind === "withMembers") {
      const bump = function () {
        return ++this.count;
      };
      define(name, Object.assign(functionOf(member), { count: 0, bump }));
    } else if (kind === "service") {
      const run = function (step) {
        return (this.n += step);
      };
      define(name, { inner: { n: 0, run } });
    } else if (isCall(member)) define(name, functionOf(member));
    else if (kind !== "nested") define(name, kind === "slot" ? null : ({ class: Box, box: box(5) }[kind] ?? 5));
    else if (!isTarget || !options.includes("flatten")) define(name, { left: { n: 1 }, right: { n: 2 } });
    else for (const [half, n] of Object.entries({ left: 1, right: 2 })) define(`${name}_${half}_n`, n);
  }
  define("unlisted", function () {
    return this === object;
  });
  if (isUnion) define("kind", shape);
  if (options.includes("indices")) Object.assign(object, [7, 8]);

  /** What the object itself holds, and what its own calls of its callbacks give. */
  const inspect = () =>
    present.flatMap((member) => {
      const name = isTarget ? member.targetName : member.name;
      const value = object[keyOf(name)];
      if (member.isAbsent && placement === "defaults") return [];
      if (member.kind === "nested") return [value?.left.n ?? object[`${name}_left_n`]];
      if (member.kind === "service") return [value.inner.n];
      if (member.kind === "box") return [unbox(value)];
      return typeof value === "function" ? [[value.name, value.count]] : [value];
    });
  return { object, inspect };
}
