import type { Code, Edits } from "../emit/code.js";
import type { Node } from "../syntax/node.js";
import { isClass, isInStatementList } from "../syntax/walk.js";
import { withBracesOf } from "./braces.js";
import { EditIndex, localsIn, placeOf, type Locals, type Replacement } from "./edit-index.js";

/** A piece of the output, and the offset in the source from which it comes. */
export interface Segment {
  readonly text: string;
  readonly origin: number;
  readonly isCopied: boolean;
}

const WORD = /[\p{ID_Continue}$]/u;

function isStatement(node: Node): boolean {
  return /Statement$|^(Import|ImportEquals|Export)Declaration$/.test(node.kind);
}

/** Whether a statement or a field leans on a line break in place of its semicolon. */
function lacksSemicolon(node: Node | undefined): boolean {
  if (!node || node.source.endsWith(";") || !(isStatement(node) || /^(Property|Method)Declaration$/.test(node.kind)))
    return false;
  const last = node.children.at(-1);
  if (last?.end !== node.end) return !node.is("SwitchStatement");
  return isStatement(last) ? lacksSemicolon(last) : !last.is("Block", "CaseBlock", "CatchClause");
}

/** Whether what takes this node's place could run on from the statement before it. */
function followsOpenStatement(node: Node): boolean {
  const isListed = (each: Node): boolean =>
    isInStatementList(each) ||
    (each.parent !== undefined && isClass(each.parent) && each.parent.list("members").includes(each));
  const statement = node.closest((each) => isListed(each) || each.parent?.start !== node.start);
  if (!statement || !isListed(statement)) return false;
  const siblings = statement.parent!.children;
  return lacksSemicolon(siblings[siblings.indexOf(statement) - 1]);
}

class TextWriter {
  readonly segments: Segment[] = [];
  readonly #source: string;
  readonly #newline: string;
  readonly #index: EditIndex;

  constructor(file: Node, edits: Edits) {
    this.#source = file.source;
    this.#newline = this.#source.includes("\r\n") ? "\r\n" : "\n";
    this.#index = new EditIndex(edits);
  }

  /** Writes a node with all the edits in it. `indent` is that of the generated line on which a hole stands. */
  node(node: Node, locals: Locals = [], kept = false, indent?: string): void {
    const place = placeOf(node.native);
    for (const code of kept ? [] : this.#index.preludeAt(place))
      this.#code([code, "\n"], node.start, indent ?? this.#indentAt(node.start));
    const replacement = kept ? undefined : this.#index.replacementAt(node.native, locals);
    if (replacement) return this.#replace(node, replacement, indent);
    if (!this.#index.hasEditInside(place, locals)) return this.#copy(node.start, node.end);
    let position = node.start;
    for (const child of node.children.filter((each) => each.start >= node.start && each.end > each.start)) {
      this.#copy(position, child.start);
      this.node(child, locals);
      position = child.end;
    }
    const members = this.#index.membersAt(place);
    if (members.length === 0) return this.#copy(position, node.end);

    const outer = this.#indentAt(node.start);
    if (lacksSemicolon(node.list("members").at(-1))) this.#push(";", position, false);
    this.#copy(position, position + this.#source.slice(position, node.end - 1).trimEnd().length);
    for (const { code, origin } of members) this.#code(["\n", code], origin.start, `${outer}  `);
    this.#code("\n", node.end - 1, outer);
    this.#copy(node.end - 1, node.end);
  }

  #replace(node: Node, replacement: Replacement, indent = this.#indentAt(node.start)): void {
    const first = this.segments.length;
    this.#code(replacement.code, node.start, indent, replacement);
    if (node.is("Block")) this.segments.push(...withBracesOf(node, this.segments.splice(first)));
    const opening = this.segments[first]?.text;
    if (opening === undefined && isStatement(node) && !isInStatementList(node)) this.#push("{}", node.start, false);
    if (/^($|[([`+\-/<])/.test(opening ?? "") && followsOpenStatement(node)) {
      this.segments.splice(first, 0, { text: ";", origin: node.start, isCopied: false });
    }
  }

  #code(code: Code, origin: number, indent: string, around?: Replacement): void {
    if (typeof code === "string") this.#push(code.replaceAll("\n", this.#newline + indent), origin, false);
    else if ("indented" in code) this.#code(code.indented, origin, `${indent}  `, around);
    else if ("typesOnly" in code) this.#code(code.typesOnly, origin, indent, around);
    else if ("hole" in code) {
      if (code.hole.parent?.is("ObjectLiteralExpression")) this.#copyCommentsBefore(code.hole);
      const first = this.segments.length;
      this.node(code.hole, localsIn(code, around), code.kept, indent);
      const isOpen =
        this.segments.length > first && !this.segments.at(-1)!.text.endsWith(";") && lacksSemicolon(code.hole);
      if (isOpen) this.#push(";", origin, false);
    } else for (const part of code) this.#code(part, origin, indent, around);
  }

  #copyCommentsBefore({ native, start }: Node): void {
    this.#copy(start - this.#source.slice(native.pos, start).trimStart().length, start);
  }

  #copy(start: number, end: number): void {
    this.#push(this.#source.slice(start, end), start, true);
  }

  #push(text: string, origin: number, isCopied: boolean): void {
    if (text === "") return;
    const previous = this.segments.at(-1);
    // `return(call).args[0]` must not become `returnkey`.
    const wouldJoin =
      previous && previous.isCopied !== isCopied && WORD.test(previous.text.at(-1)!) && WORD.test(text[0]!);
    if (wouldJoin) this.segments.push({ text: " ", origin, isCopied: false });
    this.segments.push({ text, origin, isCopied });
  }

  #indentAt(offset: number): string {
    const lineStart = this.#source.lastIndexOf("\n", offset - 1) + 1;
    return /^[ \t]*/.exec(this.#source.slice(lineStart, offset))![0];
  }
}

/** The file's text with the edits made, for every host that is given TypeScript source. */
export function applyToText(file: Node, edits: Edits): Segment[] {
  const writer = new TextWriter(file, edits);
  writer.node(file);
  return writer.segments;
}
