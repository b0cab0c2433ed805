// Under `deep`, a member that holds an object with methods gives a wrapper of it, which is made at the first read.
import type { Action } from "../../plan/plan.js";
import { ifElse, ifThen, js, type Code } from "../code.js";
import { DISCARD, exitWith, type Operation } from "../flow.js";
import { forwardOperation } from "../forwarding/forward.js";
import type { Frame } from "../frame.js";
import { placeAlone, type Access } from "./call-object.js";

type Deep = Extract<Action, { kind: "deep" }>;

/** get chat() { if (!chatMemory) { chatMemory = { send(text) { return target.chat.send(text); } }; } return chatMemory; } */
function read(frame: Frame, { members, key, nullable, inherits, isPinned }: Deep): Operation {
  const { site, names, target, member } = frame;
  const memory = site.memory(member);
  const known = isPinned && member.form.kind === "property" && member.form.writable ? memory.map() : undefined;
  // The nested wrapper reads its way down at each access, so it follows the target.
  const held: Code = key ? js`${target.code}${frame.access(key, target.optional)}` : "void 0";
  return {
    statements(_, exit) {
      const nested = names.fresh("nested");
      const mayBeAbsent = key !== undefined && (nullable || target.optional);
      const value = names.fresh("value");
      const inner = isPinned
        ? { code: value, isFixed: true, optional: false }
        : { code: held, isFixed: !key, optional: target.optional, canChange: key !== undefined };
      const [bare, object] = [site.nest(members, inner, frame), frame.global("Object")];
      const made = inherits
        ? js`${object}.setPrototypeOf(${bare}, ${object}.getPrototypeOf(${isPinned || mayBeAbsent ? value : held}))`
        : bare;
      const give = [
        `let ${nested} = ${memory.read};`,
        isPinned
          ? ifThen(`${nested}?.target !== ${value}`, [
              memory.write(js`${nested} = { target: ${value}, object: ${made} }`),
              ...(known ? [`${known}.set(${nested}.object, ${value});`] : []),
            ])
          : ifThen(`${nested} === void 0`, [memory.write(js`${nested} = ${made}`)]),
        ...exitWith(exit, isPinned ? `${nested}.object` : nested),
      ];
      const load = isPinned || mayBeAbsent ? [js`const ${value} = ${held};`] : [];
      return [...load, ...(mayBeAbsent ? [ifElse(`${value} == null`, exitWith(exit, value), give)] : give)];
    },
  };
}

/** The nested wrapper is never stored in the target, where it would forward to itself. With no `set`, `implement` keeps what it is given. */
function write(frame: Frame, { key, set, isPinned }: Deep): Operation {
  const memory = frame.site.memory(frame.member);
  return {
    statements(args, exit) {
      const value = args.fixed[0]!;
      if (!key) return set ? placeAlone(frame, "set", frame.use(set), args, exit) : [memory.write(value)];
      const store = (stored: string): Code[] =>
        forwardOperation(frame, "set", { kind: "forward", key }).statements({ fixed: [stored] }, DISCARD);
      if (!isPinned) return [ifThen(`${value} === void 0 || ${value} !== ${memory.read}`, store(value))];
      const object = frame.names.fresh("object");
      return [`const ${object} = ${memory.map()}.get(${value}) ?? ${value};`, ...store(object)];
    },
  };
}

export function deepOperation(frame: Frame, access: Access, action: Deep): Operation {
  return access === "set" ? write(frame, action) : read(frame, action);
}
