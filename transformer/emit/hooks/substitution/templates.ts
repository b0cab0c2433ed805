// `${call.name} failed` becomes `get failed`, and not `${"get"} failed`.
import type { Branches } from "../../../syntax/branches.js";
import { innermost } from "../../../syntax/expressions.js";
import type { Node } from "../../../syntax/node.js";
import { descendants } from "../../../syntax/walk.js";
import { hole, js, type Replacements } from "../../code.js";

/** Text that means the same in a template as in a string, whatever stands around it. */
const PLAIN_TEXT = /^[A-Za-z_][\w.-]*$/;

function textOf(expression: Node, { nameAt }: Branches): string | undefined {
  const name = nameAt(innermost(expression));
  return typeof name === "string" && PLAIN_TEXT.test(name) ? name : undefined;
}

export function foldTemplates(branches: Branches, replacements: Replacements): void {
  for (const template of descendants(branches.body, (node) => node.source.includes("`"))) {
    if (!template.is("TemplateExpression") || template.parent!.is("TaggedTemplateExpression")) continue;
    const [head, ...spans] = template.children as [Node, ...Node[]];
    const names = spans.map((span) => textOf(span.get("expression"), branches));
    const texts = [head, ...spans.map((span) => span.children.at(-1)!)].map(({ source }) => ({
      verbatim: source.slice(1, source.endsWith("`") ? -1 : -2),
    }));
    if (names.every((name) => name === undefined)) continue;
    const parts = spans.map((span, index) => [
      names[index] ?? js`\${${hole(span.get("expression"), replacements)}}`,
      texts[index + 1]!,
    ]);
    replacements.set(template, ["`", texts[0]!, parts, "`"]);
  }
}
