// A member that holds a function which can be absent or replaced: an optional method, a callback, or a hooked function with members.
// Each function that the target holds gets one forwarder, which calls that very function, so a saved one outlives a replacement.
import type { FunctionForm, Member } from "../plan/plan.js";
import { block, ifThen, join, js, objectLiteral, type Code } from "./code.js";
import { DISCARD, exitWith, type Operation } from "./flow.js";
import type { Frame } from "./frame.js";
import { callOn, construct } from "./invocation.js";
import { emitCallable, fallbackOf, innermostOperation } from "./operations.js";
import type { Site } from "./site.js";

type MemberWriter = (site: Site, member: Member) => Code[];

/** Reads the target once. The receiver of an inherited function is the instance. */
function fixTarget(frame: Frame): { declaration: Code[]; receiver: Code } {
  const { declaration, target } = frame.fixTarget();
  frame.target = target;
  return { declaration, receiver: frame.member.action.kind === "inherited" ? "this" : target.code };
}

/** The forwarder of the function that `made` holds. */
function forwarderOf(frame: Frame, form: FunctionForm, made: string, emitMember: MemberWriter): Code {
  const { site, member, names } = frame;
  const method = `${made}.method`;
  frame.target = { code: `${made}.target`, isFixed: true, optional: false };
  frame.invocation = (target, args) => callOn(frame, method, target, args, form.members);
  const [parameters, body] = emitCallable(frame, form.shape);
  const arrow = js`${parameters} => ${body}`;
  const named = (code: Code): Code =>
    js`{ ${site.file.keyName(member.key, site.at)}: ${code} }${frame.access(member.key)}`;
  if (!form.members && member.action.kind !== "inherited") return named(arrow);

  const object = frame.global("Object");
  let forwarder = named(arrow);
  if (form.constructible) {
    // Lowered to ES5, `new.target` needs the function's name.
    const [call, args, both] = ["call", "args", "standIn"].map((name) => names.fresh(name)) as [string, string, string];
    const body = block([
      js`return new.target ? ${construct(frame, method, both, [`...${args}`])} : ${call}(...${args});`,
    ]);
    const likeMethod = `{ name: { value: ${method}.name }, prototype: { value: ${method}.prototype } }`;
    forwarder = js`((${call}) => ${object}.defineProperties(function ${both}(...${args}) ${body}, ${likeMethod}))(${arrow})`;
  }
  const ofFunction: Site = { ...site, names, target: { code: method, isFixed: true, optional: false } };
  const members = form.members?.flatMap((each) => emitMember(ofFunction, each)) ?? [];
  if (members.length > 0)
    forwarder = js`${object}.defineProperties(${forwarder}, ${object}.getOwnPropertyDescriptors(${objectLiteral(members)}))`;
  // What the type does not list, and what a decorator has put on the function, is found through the prototype.
  return js`${object}.setPrototypeOf(${forwarder}, ${method})`;
}

/**
 *   get flush() {
 *     const method = target.flush;
 *     if (typeof method !== "function") return method;
 *     let kept = flushMemory;
 *     if (kept?.method !== method) { const made = { target, method }; made.forwarder = () => made.method.call(made.target); … }
 *     return kept.forwarder;
 *   }
 */
export function readFunction(frame: Frame, form: FunctionForm, emitMember: MemberWriter): Operation {
  const { site, names } = frame;
  const memory = site.memory(frame.member);
  const map = form.writable ? memory.map() : undefined;
  return {
    statements(_, exit) {
      const { declaration, receiver } = fixTarget(frame);
      const [method, kept, made] = ["method", "kept", "made"].map((name) => names.fresh(name)) as [
        string,
        string,
        string,
      ];
      const read = innermostOperation(frame, "get").expression!([]);
      const fallback = fallbackOf(frame);
      const forwarder = forwarderOf(frame, form, made, emitMember);
      return [
        ...declaration,
        js`const ${method} = ${read};`,
        ifThen(`typeof ${method} !== "function"`, exitWith(exit, fallback ? js`${method} ?? ${fallback}` : method)),
        `let ${kept} = ${memory.read};`,
        ifThen(
          js`${kept}?.method !== ${method}${site.target.canChange ? js` || ${kept}.target !== ${receiver}` : ""}`,
          [
            // The closure holds a variable of this block, so that a read which makes none allocates nothing.
            js`const ${made} = { target: ${receiver}, method: ${method}, forwarder: void 0 };`,
            js`${made}.forwarder = ${forwarder};`,
            memory.write(`${kept} = ${made}`),
            ...(map ? [`${map}.set(${made}.forwarder, ${made});`] : []),
          ],
        ),
        ...exitWith(exit, `${kept}.forwarder`),
      ];
    },
  };
}

/** Assigning a forwarder that was read from here puts back the function that it calls. */
export function writeFunction(frame: Frame, form: FunctionForm): Operation {
  const { site, names } = frame;
  const memory = site.memory(frame.member);
  const map = memory.map();
  return {
    statements({ fixed: [value] }) {
      const { declaration, receiver } = fixTarget(frame);
      const saved = names.fresh("saved");
      const write = (code: string): Code[] => innermostOperation(frame, "set").statements({ fixed: [code] }, DISCARD);
      const assigned = js`{ ${join([js`target: ${receiver}`, `method: ${value}`, `forwarder: ${value}`])} }`;
      return [
        ...declaration,
        `const ${saved} = ${map}.get(${value});`,
        js`if (${site.target.canChange ? js`${saved} && ${saved}.target === ${receiver}` : saved}) ${block([...write(`${saved}.method`), memory.write(saved)])} else ${block(
          [...write(value!), ...(form.keepsAssigned ? [memory.write(assigned)] : [])],
        )}`,
      ];
    },
  };
}
