// Edits to imports and exports that leave the lines around them as they are.
import { lineStartAt, startsLine } from "../apply/layout.js";
import { lacksSemicolon } from "../apply/semicolons.js";
import { specifierOf } from "../find/spent-imports.js";
import { commentAfter } from "../syntax/comments.js";
import type { Node } from "../syntax/node.js";
import { replacement, type TextEdit } from "./draft-file.js";

/** Takes a statement away with its line, if it has one to itself. At the top of the file, the empty lines below it go too. */
export function removal(statement: Node): TextEdit {
  const { source } = statement.file;
  const rest = source.slice(statement.end);
  const lineEnd = (statement.start === 0 ? /^([ \t]*\r?\n)+/ : /^[ \t]*\r?\n/).exec(rest)?.[0];
  if (lineEnd && startsLine(source, statement.start))
    return { start: lineStartAt(source, statement.start), end: statement.end + lineEnd.length, text: "" };
  const space = commentAfter(rest) === "" || startsLine(source, statement.start) ? /^[ \t]*/.exec(rest)![0] : "";
  return { start: statement.start, end: statement.end + space.length, text: "" };
}

/** `import "./module.js";`, in a statement's place. */
export function loadOnly(statement: Node): TextEdit {
  const specifier = specifierOf(statement)!.source;
  const load = statement.is("ImportEqualsDeclaration") ? `require(${specifier})` : `import ${specifier}`;
  return replacement(statement, load + (lacksSemicolon(statement) ? "" : ";"));
}

/** Takes some elements out of a list, of which at least one stays. */
export function withoutElements(elements: readonly Node[], goes: (element: Node) => boolean): TextEdit[] {
  const last = elements.findLastIndex((each) => !goes(each));
  const before = elements
    .slice(0, last)
    .flatMap((each, index) => (goes(each) ? [{ start: each.start, end: elements[index + 1]!.start, text: "" }] : []));
  return last === elements.length - 1
    ? before
    : [...before, { start: elements[last]!.end, end: elements.at(-1)!.end, text: "" }];
}
