// What a wrapper must do, written with plain closures and none of the package's code.
import { layerSource, OUTER_NAMES, targetName, wrapperName } from "./source.mjs";

const keyOf = (name) => (name.startsWith("@") ? Symbol.for(name.slice(1)) : name);

function createTarget({ members, option }, log) {
  const target = {};
  for (const member of members.filter(({ optional }) => optional !== "absent")) {
    const key = keyOf(targetName(member, option));
    let stored = 0;
    const method = function (...args) {
      log("target", key, this === target, args);
      const finish = () => {
        if (args[0] === 9) throw new Error("target");
        return member.result === "this" ? target : member.result === "void" ? undefined : `made ${args}`;
      };
      const waits = member.result === "promise" || (member.result === "either" && args[0] % 2 === 1);
      return waits && args[1] !== 9
        ? Promise.resolve().then(finish)
        : member.result === "promise"
          ? Promise.resolve(finish())
          : finish();
    };
    const accessor = {
      get: () => (log("target read", key), stored),
      set: (value) => (log("target write", key), (stored = value)),
    };
    Object.defineProperty(target, key, member.kind === "method" ? { value: method } : accessor);
  }
  return target;
}

const seesCalls = (hooks) => ["before", "around", "after", "onError", "finally"].some((each) => hooks[each]);

function throughHooks(hooks, name, result, next) {
  if (!seesCalls(hooks)) return next;
  return (...args) => {
    const call = { name, args };
    const waits = hooks.after ?? hooks.onError ?? hooks.finally;
    hooks.before?.(call);
    let isPending = false;
    try {
      let outcome;
      try {
        outcome = hooks.around
          ? hooks.around({ name, args, proceed: () => next(...args), proceedWith: next })
          : next(...args);
      } catch (error) {
        if (!hooks.onError) throw error;
        const fallback = hooks.onError(call, error);
        return result === "promise" ? Promise.resolve(fallback) : fallback;
      }
      isPending = waits && (result === "promise" || (result === "either" && outcome instanceof Promise));
      const succeed = (value) => (hooks.after?.(call, value), value);
      if (!isPending) return succeed(outcome);
      const settled =
        hooks.after || hooks.onError
          ? Promise.resolve(outcome).then(succeed, hooks.onError && ((error) => hooks.onError(call, error)))
          : Promise.resolve(outcome);
      return hooks.finally ? settled.finally(() => hooks.finally(call)) : settled;
    } finally {
      if (!isPending) hooks.finally?.(call);
    }
  };
}

function fanOut(result, call) {
  return (...args) => {
    const results = [call(...args), call(...args)];
    return result === "void" ? undefined : result === "promise" ? Promise.all(results) : results;
  };
}

export function modelOf(scenario) {
  const { members, placement, option } = scenario;
  return (target, log, keep) => {
    const layers = scenario.layers.map((layer) =>
      new Function("log", "keep", `"use strict"; ${OUTER_NAMES} return ${layerSource(layer)};`)(log, keep),
    );
    const wrapper = {};
    // In an expression each `intercept` is an object of its own, and gives itself in place of the one inside it.
    const isNested = placement === "expression" || placement === "spread";
    const selves = [wrapper, ...layers.map(() => (isNested ? {} : wrapper))];
    for (const member of members) {
      const [name, inner] = [keyOf(wrapperName(member, option)), keyOf(targetName(member, option))];
      if (member.kind === "property") {
        const get = () => (
          layers.forEach((hooks) => hooks.onGet?.({ name })),
          placement === "each" ? [target[inner], target[inner]] : target[inner]
        );
        const set = (value) => (layers.forEach((hooks) => hooks.onSet?.({ name, value })), (target[inner] = value));
        Object.defineProperty(wrapper, name, { get, set: member.readonly || placement === "each" ? undefined : set });
        continue;
      }
      const standIn =
        (depth, call) =>
        (...args) => {
          const outcome = call(...args);
          return outcome === (selves[depth + 1] ?? target) ? selves[depth] : outcome;
        };
      const direct = (...args) => target[inner](...args);
      const innermost =
        placement === "each"
          ? fanOut(member.result, direct)
          : placement === "implement"
            ? direct
            : standIn(layers.length, direct);
      const method = layers.reduceRight(
        (next, hooks, depth) => throughHooks(hooks, name, member.result, standIn(depth, next)),
        innermost,
      );
      // An optional method is a property too, to a marker that does not see its calls.
      const readers = member.optional ? layers.filter((hooks) => !seesCalls(hooks)) : [];
      const get = () => {
        for (const hooks of readers) hooks.onGet?.({ name });
        return member.optional === "absent" ? undefined : method;
      };
      Object.defineProperty(wrapper, name, { get });
    }
    return wrapper;
  };
}

/** Plays a scenario's steps on the wrapper that `make` gives, and tells all that happened. */
export async function play(scenario, make) {
  const events = [];
  let target, wrapper;
  const describe = (value) => {
    if (value === target || value === wrapper) return value === target ? "the target" : "the wrapper";
    if (value instanceof Promise) return (value.catch(() => {}), "a promise");
    if (Array.isArray(value)) return value.map(describe);
    if (value?.constructor === Object) return "outer" in value ? { ...value } : "an inner wrapper";
    return value;
  };
  const log = (...values) => void events.push(values.map(describe));
  target = createTarget(scenario, log);
  wrapper = make(target, log, (call) => log(call.name, call.args));

  for (const { member: index, args, extra } of scenario.steps) {
    const member = scenario.members[index];
    const name = keyOf(wrapperName(member, scenario.option));
    try {
      if (member.kind === "property") log(extra === 0 ? Reflect.set(wrapper, name, args[0]) : wrapper[name]);
      else if (member.optional === "absent") log(wrapper[name]);
      else {
        const more = { exact: 0, overload: extra === 2 ? 2 : 0, optional: extra, rest: extra }[member.tail];
        const outcome = wrapper[name](...args.slice(0, member.parameters.length + more));
        log(outcome);
        for (const each of [outcome].flat()) log(await each);
      }
    } catch (error) {
      log("threw", error.message);
    }
    await new Promise(setImmediate);
  }
  return events;
}
