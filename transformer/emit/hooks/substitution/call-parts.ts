import { accessedName, accessOn, callOf, isWritten, userOf } from "../../../syntax/expressions.js";
import type { Node } from "../../../syntax/node.js";
import { join, js, type Code } from "../../code.js";
import { listOf, type Arguments } from "../../flow.js";

/** How much of the call a hook needs to exist at run time. */
export type Need = "nothing" | "array" | "object";

/** The call, read or write that hooks receive, in the pieces that exist. */
export interface Subject {
  readonly name: Code;
  readonly args?: Arguments | undefined;
  readonly value?: string | undefined;
  /** The arguments as an array, once it escapes. It is then their only home, since a hook may change it. */
  readonly array?: string | undefined;
  readonly object?: string | undefined;
}

/** A use of `call.args` that needs no array: the node to replace, and what goes there. */
export function reduceArguments(reference: Node): { node: Node; code: (args: Arguments) => Code } | undefined {
  const user = userOf(reference);
  if (user.is("SpreadElement") && !isWritten(user)) {
    return { node: user, code: (args) => (listOf(args).length > 0 ? join(listOf(args)) : "...[]") };
  }
  const access = accessOn(reference);
  if (access && callOf(access) && accessedName(access) === "join")
    return { node: reference, code: (args) => js`[${join(listOf(args))}]` };
  // An element that is called has the array as its receiver.
  if (!access || isWritten(access) || callOf(access) || userOf(access).is("TaggedTemplateExpression")) return undefined;
  const name = accessedName(access) ?? "";
  if (name === "length") {
    return {
      node: access,
      code: ({ fixed, rest }) =>
        rest && fixed.length === 0 ? `${rest}.length` : `(${fixed.length}${rest ? ` + ${rest}.length` : ""})`,
    };
  }
  if (!/^(0|[1-9]\d*)$/.test(name)) return undefined;
  return {
    node: access,
    code: ({ fixed, rest }) => fixed[Number(name)] ?? (rest ? `${rest}[${Number(name) - fixed.length}]` : "(void 0)"),
  };
}
