// How a file is laid out, so that generated code can look the same.
import { LINE_BREAK } from "../errors.js";
import type { Node } from "../syntax/node.js";

const MAY_SPAN_LINES = /^(StringLiteral|NoSubstitutionTemplateLiteral|Template(Head|Middle|Tail))$/;

/** Moves copied lines from one indentation to another. */
export interface Shift {
  readonly from: string;
  readonly to: string;
  /** The strings and templates, whose lines are data. */
  readonly literals: readonly Node[];
}

export function newlineOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}

/** One step of indentation: that of the first line that is indented below a `{`. */
export function indentUnitOf(text: string): string {
  return /^\S.*\{[ \t]*\r?\n(\t| {2,8}(?! ))/m.exec(text)?.[1] ?? "  ";
}

export function lineStartAt(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset))![0];
}

export function startsLine(text: string, offset: number): boolean {
  return lineStartAt(text, offset) + indentAt(text, offset).length === offset;
}

export function shifted(indent: string, shift: Shift | undefined): string {
  return shift && indent.startsWith(shift.from) ? shift.to + indent.slice(shift.from.length) : indent;
}

export function literalsSpanningLines(node: Node): Node[] {
  if (!LINE_BREAK.test(node.source)) return [];
  return MAY_SPAN_LINES.test(node.kind) ? [node] : node.children.flatMap(literalsSpanningLines);
}
