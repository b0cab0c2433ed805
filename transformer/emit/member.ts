import type { Member } from "../plan/plan.js";
import { block, join, js, type Code } from "./code.js";
import { DISCARD, NO_ARGUMENTS, RETURN } from "./flow.js";
import { Frame } from "./frame.js";
import { readFunction, writeFunction } from "./forwarding/function-member.js";
import { withLayers } from "./hooks/layers.js";
import { emitCallable, innermostOperation } from "./operations.js";
import type { Site } from "./site.js";

/** The declarations of one member, which read the same in a class and in an object literal. */
export function emitMember(site: Site, member: Member): Code[] {
  const { form } = member;
  const name = site.file.keyName(member.key, site.at);
  if (form.kind === "method") return [[name, join(emitCallable(new Frame(site, member), form.shape), " ")]];

  const declarations: Code[] = [];
  if (form.kind === "function" || form.readable) {
    const frame = new Frame(site, member);
    const read = form.kind === "function" ? readFunction(frame, form, emitMember) : innermostOperation(frame, "get");
    declarations.push(js`get ${name}() ${block(withLayers(frame, "get", read).statements(NO_ARGUMENTS, RETURN))}`);
  }
  if (form.writable) {
    const frame = new Frame(site, member);
    const write = form.kind === "function" ? writeFunction(frame, form) : innermostOperation(frame, "set");
    const value = frame.names.fresh("value");
    declarations.push(
      js`set ${name}(${value}) ${block(withLayers(frame, "set", write).statements({ fixed: [value] }, DISCARD))}`,
    );
  }
  return declarations;
}
