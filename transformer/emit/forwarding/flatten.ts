// Under `flatten`, a read gives a nested object of forwarders, and a write stores each of its members.
import type { Member } from "../../plan/plan.js";
import { ifThen, js, objectLiteral, type Code } from "../code.js";
import { DISCARD, exitWith, invoke, type Operation } from "../flow.js";
import { forwardOperation } from "./forward.js";
import type { Frame } from "../frame.js";
import type { Access } from "../hooks/call-object.js";

/** Turns a nested object into a copy of its values, as an ordinary object is left when its holder is given another. */
function detach(frame: Frame, object: Code, members: readonly Member[]): Code {
  const { file, at } = frame.site;
  const values = members
    .filter(({ form }) => form.kind !== "method")
    .map(({ key, action }) => {
      const value = [object, frame.access(key)];
      return js`${file.keyName(key, at)}: { value: ${action.kind === "nested" ? detach(frame, value, action.members) : value}, writable: true }`;
    });
  return js`${frame.global("Object")}.defineProperties(${object}, ${objectLiteral(values)})`;
}

function hasFunctions(members: readonly Member[]): boolean {
  return members.some(
    ({ form, action }) => form.kind === "function" || (action.kind === "nested" && hasFunctions(action.members)),
  );
}

/** `old` is the object that is replaced. A function that was read from it is a forwarder of the one that the target has already. */
function store(frame: Frame, value: Code, old: Code, members: readonly Member[]): Code[] {
  return members.flatMap(({ key, form, action }) => {
    const part = [value, frame.access(key, true)];
    const oldPart = [old, frame.access(key, true)];
    if (action.kind !== "forward") return action.kind === "nested" ? store(frame, part, oldPart, action.members) : [];
    const write = forwardOperation(
      frame,
      "set",
      form.kind === "property" ? action : { kind: "forward", key: action.key },
    );
    const statements = write.expression
      ? [js`${write.expression([part])};`]
      : invoke(write, { values: [part], spreads: false }, DISCARD, frame.names);
    return form.kind === "function" ? [ifThen(js`!${part} || ${part} !== ${oldPart}`, statements)] : statements;
  });
}

/**
 *   get user() { return userMemory ??= { get name() { return target.user__name; } }; }
 *   set user(value) { detach(userMemory); userMemory = void 0; target.user__name = value?.name; }
 * Where the target can be re-pointed, the object is kept beside the target that it is over.
 */
export function nestedOperation(frame: Frame, access: Access, members: readonly Member[]): Operation {
  const { site, names } = frame;
  const memory = site.memory(frame.member);
  return {
    statements({ fixed: [value] }, exit) {
      const { declaration, target } = site.target.canChange
        ? frame.fixTarget()
        : { declaration: [], target: frame.target };
      const kept = site.target.canChange ? names.fresh("kept") : memory.read;
      const object = site.target.canChange ? `${kept}.object` : kept;
      const isCurrent = site.target.canChange ? js`${kept} && ${kept}.target === ${target.code}` : kept;
      const load = [...declaration, ...(site.target.canChange ? [`let ${kept} = ${memory.read};`] : [])];
      if (access === "set") {
        frame.target = target;
        const leave = ifThen(isCurrent, [js`${detach(frame, object, members)};`, memory.write("void 0")]);
        const old = hasFunctions(members) ? names.fresh("old") : "";
        const keep = old ? [js`const ${old} = ${isCurrent} ? ${object} : void 0;`] : [];
        return [...load, ...keep, leave, ...store(frame, value!, old, members)];
      }
      const made = site.nest(members, { ...target, canChange: false }, frame);
      const make = site.target.canChange
        ? memory.write(js`${kept} = { target: ${target.code}, object: ${made} }`)
        : memory.write(made);
      const isWanted = site.target.canChange ? js`!(${isCurrent})` : `!${kept}`;
      return [
        ...load,
        ifThen(target.optional ? js`${isWanted} && ${target.code} != null` : isWanted, [make]),
        ...exitWith(exit, target.optional ? js`${target.code} == null ? void 0 : ${object}` : object),
      ];
    },
  };
}
