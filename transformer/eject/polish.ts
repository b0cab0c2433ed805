// Emit plays safe with `void 0` and parentheses, since it does not know what stands around its code. The parsed text does.
import { standsAlone } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { declarationOf } from "../syntax/scope.js";
import { descendants } from "../syntax/walk.js";
import { replacement, type DraftFile, type TextEdit } from "./draft-file.js";

function isOurUndefined(node: Node, draft: DraftFile): boolean {
  return (
    node.is("VoidExpression") && node.source === "void 0" && draft.isOurs(node) && !declarationOf("undefined", node)
  );
}

function isNeedless(parentheses: Node, draft: DraftFile): boolean {
  const inner = parentheses.get("expression");
  // `return(x)` would become one word.
  if (/[\w$]/.test(draft.text[parentheses.start - 1] ?? "") || inner.start !== parentheses.start + 1) return false;
  if (inner.is("Identifier") || isOurUndefined(inner, draft)) return true;
  const isBody = parentheses.parent!.is("ArrowFunction") && !inner.source.startsWith("{");
  return (isBody || standsAlone(parentheses)) && !(inner.is("BinaryExpression") && inner.operator === "CommaToken");
}

export function polish(file: Node, draft: DraftFile): TextEdit[] {
  return descendants(file).flatMap((node) => {
    if (isOurUndefined(node, draft)) return [replacement(node, "undefined")];
    if (!node.is("ParenthesizedExpression") || !draft.isOurs(node) || !isNeedless(node, draft)) return [];
    return [node.start, node.end - 1].map((start) => replacement({ start, end: start + 1 }, ""));
  });
}
