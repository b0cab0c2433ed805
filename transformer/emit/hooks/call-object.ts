import { field, join, js, type Code } from "../code.js";
import { listOf, type Arguments, type Exit } from "../flow.js";
import type { Frame } from "../frame.js";
import type { HookUse } from "./substitution/hook-use.js";
import type { Subject } from "./substitution/call-parts.js";

export type Access = "call" | "get" | "set";

export function subjectLiteral(frame: Frame, { name, array, value }: Subject, more: readonly Code[] = []): Code {
  const parts = [...(array ? [field("args", array)] : []), ...(value ? [field("value", value)] : [])];
  const { symbol, numeric } = frame.member.label ?? frame.member.key;
  const exact = symbol || numeric ? "" : frame.site.file.typed(" as const");
  return js`{ ${join([js`name: ${name}${exact}`, ...parts, ...more])} }`;
}

/** Makes as much of the call as the hooks need, once for them all. `around` gets an object of its own. */
export function declareSubject(
  frame: Frame,
  access: Access,
  args: Arguments,
  uses: readonly (HookUse | undefined)[],
): { subject: Subject; declarations: Code[] } {
  const { file, at } = frame.site;
  const needing = uses.filter((use) => use && use.need !== "nothing");
  const array = access === "call" && needing.length > 0 ? frame.names.fresh("args") : undefined;
  const isShared = needing.some((use) => use!.need === "object" && use!.shape.hook.name !== "around");
  const subject: Subject = {
    name: file.keyValue(frame.member.label ?? frame.member.key, at),
    args,
    array,
    value: access === "set" ? args.fixed[0] : undefined,
    object: isShared ? frame.names.fresh({ call: "call", get: "read", set: "write" }[access]) : undefined,
  };
  const declarations = [
    ...(array
      ? [js`const ${array}${file.typed(js`: ${frame.signature.arrayOfArguments() ?? ""}`)} = [${join(listOf(args))}];`]
      : []),
    ...(subject.object ? [js`const ${subject.object} = ${subjectLiteral(frame, subject)};`] : []),
  ];
  return { subject, declarations };
}

/** Runs a hook that is alone with its subject. */
export function placeAlone(frame: Frame, access: Access, use: HookUse, args: Arguments, exit: Exit): Code[] {
  const { subject, declarations } = declareSubject(frame, access, args, [use]);
  return [...declarations, ...use.place(subject, [], exit)];
}
