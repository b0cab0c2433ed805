import { breaksOutOf, type Branches } from "../../../syntax/branches.js";
import { evaluate } from "../../../syntax/constants.js";
import { isInStatementList } from "../../../syntax/walk.js";
import { block, hole, js, type Replacements } from "../../code.js";

/** Adds the replacements that leave only the live parts. */
export function prune(branches: Branches, replacements: Replacements): void {
  for (const statement of branches.unreachable) replacements.set(statement, "");
  for (const [node, kept] of branches.decided) {
    const parts = kept.map((part) => hole(part, replacements));
    if (node.is("SwitchStatement")) {
      replacements.set(
        node,
        kept.some((each) => breaksOutOf(node, each)) ? js`switch (0) ${block(["default:", ...parts])}` : block(parts),
      );
    } else if (node.is("IfStatement")) {
      // Braces keep a kept `if` from taking the `else` of an outer one.
      replacements.set(node, isInStatementList(node) ? parts : block(parts));
    } else {
      // The comma keeps a kept `a.b` from becoming the receiver of a call.
      const isCallee =
        node.parent?.is("ParenthesizedExpression") && node.parent.parent?.child("expression") === node.parent;
      replacements.set(
        node,
        parts[0] ? js`(${isCallee ? "0, " : ""}${parts[0]})` : String(evaluate(node, branches.nameAt)),
      );
    }
  }
}
