import type { Member } from "../plan/plan.js";
import { block, js, type Code } from "./code.js";
import { DISCARD, NO_ARGUMENTS, RETURN } from "./flow.js";
import { readFunction, writeFunction } from "./forwarding/function-member.js";
import { Frame } from "./frame.js";
import { withLayers } from "./hooks/layers.js";
import { callStatements, innermostOperation } from "./operations.js";
import type { Site } from "./site.js";
import { Heads } from "./typing/declarations.js";

/** The declarations of one member. But for their types, they read the same in a class and in an object literal. */
export function emitMember(site: Site, member: Member, isInClass = false): Code[] {
  const { form } = member;
  const heads = new Heads(site, member, isInClass);
  if (form.kind === "method") {
    const frame = new Frame(site, member);
    const args = frame.parameters(form.shape);
    return [js`${heads.method(frame.signature, args)} ${block(callStatements(frame, form.shape, args))}`];
  }

  const declarations: Code[] = [];
  if (form.kind === "function" || form.readable) {
    const frame = new Frame(site, member);
    const read = form.kind === "function" ? readFunction(frame, form, emitMember) : innermostOperation(frame, "get");
    declarations.push(js`${heads.getter()} ${block(withLayers(frame, "get", read).statements(NO_ARGUMENTS, RETURN))}`);
  }
  if (form.writable) {
    const frame = new Frame(site, member);
    const write = form.kind === "function" ? writeFunction(frame, form) : innermostOperation(frame, "set");
    const value = frame.names.fresh("value");
    const body = block(withLayers(frame, "set", write).statements({ fixed: [value] }, DISCARD));
    declarations.push(js`${heads.setter(value)} ${body}`);
  }
  return declarations;
}
