// A member that holds a function which can be absent or replaced: an optional method, a callback, or a hooked function with members.
// Each function that the target holds gets one forwarder, which calls that very function, so a saved one outlives a replacement.
import type { FunctionForm, Member } from "../../plan/plan.js";
import { block, field, ifThen, join, js, objectLiteral, type Code } from "../code.js";
import { DISCARD, exitWith, listOf, simpleOperation, type Operation } from "../flow.js";
import type { Frame } from "../frame.js";
import { receiverFor } from "./forward.js";
import { callOn } from "../objects/callable.js";
import { callStatements, fallbackOf, innermostOperation } from "../operations.js";
import type { Site } from "../site.js";

type MemberWriter = (site: Site, member: Member) => Code[];

/** Reads the target once. The receiver of an inherited function is the instance. */
function fixTarget(frame: Frame): { declaration: Code[]; receiver: Code } {
  const { declaration, target } = frame.fixTarget();
  frame.target = target;
  return { declaration, receiver: frame.member.action.kind === "inherited" ? "this" : target.code };
}

/** An arrow function, so that hooks keep their `this`. Where the caller's `this` or `new.target` is needed, a plain one hands it in. */
function callableOf(frame: Frame, form: FunctionForm, made: string): Code {
  const { site, member, names } = frame;
  const method = `${made}.method`;
  const passesThis = member.action.kind === "forward" && member.action.passesThis;
  const [receiver, newTarget] = [passesThis && names.fresh("receiver"), form.constructible && names.fresh("newTarget")];
  frame.target = { code: `${made}.target`, isFixed: true, optional: false };
  frame.invocation = (target, args) => {
    const call = callOn(frame, method, receiver ? receiverFor(frame, receiver, target) : target, args, form.members);
    return newTarget
      ? js`(${newTarget} ? ${frame.global("Reflect")}.construct(${method}, [${join(args)}], ${newTarget}) : ${call})`
      : call;
  };
  const args = frame.parameters(form.shape);
  const context = [receiver, newTarget].filter((name) => typeof name === "string");
  const arrow = js`${frame.signature.head(args, false, context)} => ${block(callStatements(frame, form.shape, args))}`;
  if (context.length === 0)
    return js`{ ${site.file.keyName(member.key, site.at)}: ${arrow} }${frame.access(member.key)}`;

  // Lowered to ES5, `new.target` needs the function's name.
  const [call, standIn] = [names.fresh("call"), names.fresh("standIn")];
  const given = [
    ...(receiver ? ["this"] : []),
    ...(newTarget ? [`new.target === ${standIn} ? ${method} : new.target`] : []),
  ];
  const plain = js`function ${standIn}${frame.signature.head(args, false, site.file.types ? ["this"] : [])} ${block([js`return ${call}(${join([...given, ...listOf(args)])});`])}`;
  const likeMethod = `{ name: { value: ${method}.name }, prototype: { value: ${method}.prototype } }`;
  return js`((${call}) => ${frame.global("Object")}.defineProperties(${plain}, ${likeMethod}))(${arrow})`;
}

/** The forwarder of the function that `made` holds. */
function forwarderOf(frame: Frame, form: FunctionForm, made: string, emitMember: MemberWriter): Code {
  const { site, names } = frame;
  const [method, object] = [`${made}.method`, frame.global("Object")];
  let forwarder = callableOf(frame, form, made);
  const ofFunction: Site = {
    ...site,
    names,
    holder: frame.holder,
    target: { code: method, isFixed: true, optional: false },
  };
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
  const map = form.writable && !form.keepsWrites ? memory.map() : undefined;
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
            js`const ${made} = { ${field("target", receiver)}, ${field("method", method)}, forwarder: ${method} };`,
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
  if (form.keepsWrites) {
    const key = site.file.keyValue(frame.member.key, site.at);
    const descriptor = (value: Code): Code =>
      js`{ value: ${value}, writable: true, enumerable: true, configurable: true }`;
    return simpleOperation(
      (args) => js`${frame.global("Object")}.defineProperty(this, ${key}, ${descriptor(args[0]!)})`,
    );
  }
  const memory = site.memory(frame.member);
  const map = memory.map();
  return {
    statements({ fixed: [value] }) {
      const { declaration, receiver } = fixTarget(frame);
      const saved = names.fresh("saved");
      const write = (code: string): Code[] => innermostOperation(frame, "set").statements({ fixed: [code] }, DISCARD);
      const assigned = js`{ ${join([field("target", receiver), `method: ${value}`, `forwarder: ${value}`])} }`;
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
