import type { CallShape, Member } from "../plan/plan.js";
import { block, join, js, type Code } from "./code.js";
import { eachOperation } from "./each.js";
import { DISCARD, exitWith, invoke, listOf, NO_ARGUMENTS, RETURN, type Operation } from "./flow.js";
import { forwardOperation } from "./forward.js";
import { Frame } from "./frame.js";
import { accessLayer, callLayer } from "./layer.js";
import type { Site } from "./site.js";
import { placeAlone, type Access } from "./subjects.js";

/** Under `flatten`, a read gives the nested object, and a write stores each of its members. */
function nestedOperation(frame: Frame, access: Access, member: Member, members: readonly Member[]): Operation {
  return {
    statements({ fixed: [value] }, exit) {
      if (access === "get") {
        const object = frame.site.nest(member, members);
        return exitWith(exit, frame.target.optional ? js`${frame.target.code} == null ? void 0 : ${object}` : object);
      }
      return members.flatMap((inner) => {
        const part = { values: [value! + frame.access(inner.key, true)], spreads: false };
        const write = innermostOperation(frame, "set", inner);
        return write.expression ? [js`${write.expression(part.values)};`] : invoke(write, part, DISCARD, frame.names);
      });
    },
  };
}

function innermostOperation(frame: Frame, access: Access, member: Member): Operation {
  const { action, key, form } = member;
  switch (action.kind) {
    case "forward":
      // Assigning a method converts nothing.
      return forwardOperation(
        frame,
        access,
        access === "set" && form.kind !== "property" ? { kind: "forward", key: action.key } : action,
      );
    case "inherited":
      return forwardOperation(frame, access, { kind: "forward", key });
    case "each":
      return eachOperation(frame, access, action.collect);
    case "handlers":
      return { statements: (args, exit) => placeAlone(frame, access, frame.use(action.handlers[access]!), args, exit) };
    case "nested":
      return nestedOperation(frame, access, member, action.members);
    case "own":
      throw new Error("An own member is rewritten in place");
  }
}

/** An operation inside all the member's hooks. */
export function withLayers(frame: Frame, access: Access, innermost: Operation): Operation {
  const { form, layers } = frame.member;
  return layers.reduceRight((inner, hooks) => {
    if (access === "call" && form.kind !== "property") return callLayer(frame, hooks, inner, form.shape);
    return access === "get"
      ? accessLayer(frame, "get", hooks.onGet, inner)
      : accessLayer(frame, "set", hooks.onSet, inner);
  }, innermost);
}

/** A method's `(parameters)` and `{ body }`. */
export function emitCallable(frame: Frame, shape: CallShape): [parameters: Code, body: Code] {
  const args = frame.parameters(shape);
  const statements = withLayers(frame, "call", innermostOperation(frame, "call", frame.member)).statements(
    args,
    RETURN,
  );
  return [js`(${join(listOf(args))})`, block(statements.at(-1) === "return;" ? statements.slice(0, -1) : statements)];
}

/** get close() { const target = this.inner; return target.close == null ? void 0 : { close: () => target.close() }.close; } */
function optionalMethodBody(frame: Frame, name: string, shape: CallShape): Code[] {
  const { action, key } = frame.member;
  const { declaration, target } = frame.fixTarget();
  frame.target = { ...target, optional: false };
  const method = [target.code, frame.access(action.kind === "forward" ? action.key : key, target.optional)];
  const [parameters, body] = emitCallable(frame, shape);
  return [
    ...declaration,
    js`return ${method} == null ? void 0 : { ${name}: ${parameters} => ${body} }${frame.access(key)};`,
  ];
}

/** The declarations of one member, which read the same in a class and in an object literal. */
export function emitMember(site: Site, member: Member): Code[] {
  const { form } = member;
  const name = site.file.keyName(member.key, site.at);
  if (form.kind === "method") return [[name, join(emitCallable(new Frame(site, member), form.shape), " ")]];

  const declarations: Code[] = [];
  if (form.kind === "optionalMethod" || form.readable) {
    const frame = new Frame(site, member);
    const body =
      form.kind === "optionalMethod"
        ? optionalMethodBody(frame, name, form.shape)
        : withLayers(frame, "get", innermostOperation(frame, "get", member)).statements(NO_ARGUMENTS, RETURN);
    declarations.push(js`get ${name}() ${block(body)}`);
  }
  if (form.writable) {
    const frame = new Frame(site, member);
    const value = frame.names.fresh("value");
    const body = withLayers(frame, "set", innermostOperation(frame, "set", member)).statements(
      { fixed: [value] },
      DISCARD,
    );
    declarations.push(js`set ${name}(${value}) ${block(body)}`);
  }
  return declarations;
}
