import type { Action } from "../../plan/plan.js";
import { block, join, js } from "../code.js";
import { exitWith, listOf, type Operation } from "../flow.js";
import type { Frame } from "../frame.js";
import type { Access } from "../hooks/call-object.js";

/** tag(suffix) { const results = []; for (const target of this.sinks) results.push(target.tag(suffix)); return results; } */
export function eachOperation(
  frame: Frame,
  access: Access,
  { collect, optional }: Extract<Action, { kind: "each" }>,
): Operation {
  return {
    statements(args, exit) {
      const target = frame.names.fresh("target", "each");
      const member = [target, frame.access(frame.member.key)];
      const value = access === "call" ? js`${member}${optional ? "?." : ""}(${join(listOf(args))})` : member;
      // Lowered to ES5, `for…of` silently skips whatever is not an array.
      const targets =
        frame.site.file.targetYear < 2015 ? js`${frame.global("Array")}.from(${frame.target.code})` : frame.target.code;
      if (collect === "nothing")
        return [js`for (const ${target} of ${targets}) ${block([js`${value};`])}`, ...exitWith(exit, "void 0")];

      const results = frame.names.fresh("results");
      const joined = `${frame.global("Promise")}.all(${results})`;
      return [
        `const ${results} = [];`,
        js`for (const ${target} of ${targets}) ${block([js`${results}.push(${value});`])}`,
        ...exitWith(
          exit,
          collect === "promises" ? joined : collect === "completions" ? `${joined}.then(() => {})` : results,
        ),
      ];
    },
  };
}
