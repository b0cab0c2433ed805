import type { Choice, Code, Edits, Hole } from "../emit/code.js";
import { commentAfter, commentsStartOf } from "../syntax/comments.js";
import type { Node } from "../syntax/node.js";
import { isInStatementList } from "../syntax/walk.js";
import { withBracesOf } from "./braces.js";
import { EditIndex, localsIn, placeOf, type Locals, type Replacement } from "./edit-index.js";
import { indentAt, indentUnitOf, literalsSpanningLines, newlineOf, shifted, startsLine, type Shift } from "./layout.js";
import { SegmentWriter, type Segment } from "./segments.js";
import { followsOpenStatement, isStatement, lacksSemicolon } from "./semicolons.js";

/** Comments that go with the node below them. A member's has been copied to the forwarder that takes its place. */
const DIRECTIVES =
  /(?<=\n[ \t]*)(\/\/ *(ts-delegate-to-ignore|eslint-disable-next-line|@ts-(expect-error|ignore))\b.*\r?\n[ \t]*)+$/;
const DOC_COMMENT = /\/\*\*(?:(?!\*\/)[^])*\*\/\s*$/;

export interface TextOptions {
  /** Leaves each copy of the user's code in one piece, with the indentation that it has. */
  readonly keepsCopiesWhole?: boolean;
  /** The option of each decision that is not at its first. */
  readonly picks?: ReadonlyMap<object, number>;
}

class TextWriter {
  readonly out: SegmentWriter;
  readonly #source: string;
  readonly #newline: string;
  readonly #unit: string;
  readonly #index: EditIndex;
  #shift: Shift | undefined;

  constructor(
    file: Node,
    readonly edits: Edits,
    readonly options: TextOptions,
  ) {
    this.#source = file.source;
    this.#newline = newlineOf(this.#source);
    this.#unit = indentUnitOf(this.#source);
    this.#index = new EditIndex(edits);
    this.out = new SegmentWriter(this.#source);
  }

  /** Writes a node with all the edits in it. `indent` is that of the generated line on which a hole stands. */
  node(node: Node, locals: Locals = [], kept = false, indent?: string): void {
    const place = placeOf(node.native);
    const replacement = kept ? undefined : this.#index.replacementAt(node.native, locals);
    if (indent !== undefined && !kept) this.#prelude(node, indent);
    if (replacement) return this.#replace(node, replacement, indent);
    if (!this.#index.hasEditInside(place, locals)) return this.#copy(node.start, node.end);
    const added = this.#index.membersAt(place);
    const members = added.length > 0 ? node.list("members") : [];
    const outer = this.#indentAt(node.start);
    const inner =
      members[0] && startsLine(this.#source, members[0].start) ? this.#indentAt(members[0].start) : outer + this.#unit;
    let position = node.start;
    for (const child of node.children.filter((each) => each.start >= node.start && each.end > each.start)) {
      this.#gap(position, child, members.includes(child) ? inner : undefined);
      this.#annotated(child, locals);
      position = child.end;
    }
    if (added.length === 0) return this.#copy(position, node.end);

    if (lacksSemicolon(members.at(-1))) this.out.write(";", position);
    this.#copy(position, position + this.#source.slice(position, node.end - 1).trimEnd().length);
    added.forEach(({ code, origin }, index) =>
      this.#generated([index > 0 || members.length > 0 ? "\n\n" : "\n", code], origin.start, inner),
    );
    this.#code("\n", node.end - 1, outer);
    this.#copy(node.end - 1, node.end);
  }

  #annotated(node: Node, locals: Locals): void {
    const annotation = this.edits.annotations.get(node);
    const annotate = (code: Code): void => this.#generated(code, node.start, this.#indentAt(node.start));
    if (annotation && node.is("Block")) {
      this.out.trimSpace();
      annotate([annotation, " "]);
    }
    this.node(node, locals);
    if (annotation && !node.is("Block")) annotate(annotation);
  }

  #generated(code: Code, origin: number, indent: string, around?: Replacement, choice?: Choice): void {
    const outer = this.out.choices;
    this.out.choices = [...(choice ? [choice] : []), ...(outer ?? [])];
    this.#code(code, origin, indent, around);
    this.out.choices = outer;
  }

  /** What lies before a child. A class that gains members has each of its own on a line, at `memberIndent`. */
  #gap(start: number, child: Node, memberIndent: string | undefined): void {
    const gap = this.#source.slice(start, child.start);
    if (memberIndent !== undefined && !/[\n/]/.test(gap)) {
      this.#copy(start, start + gap.trimEnd().length);
      return this.#code("\n", child.start, memberIndent);
    }
    const isGone = this.#index.replacementAt(child.native, [])?.code === "";
    const spent = isGone ? (child.parent!.is("InterfaceDeclaration") ? DOC_COMMENT : DIRECTIVES).exec(gap) : null;
    if (spent) return this.#copy(start, start + spent.index);
    // A prelude goes above the statement's own comments, but below those that head the file.
    const hasPrelude = this.#index.preludeAt(placeOf(child.native)).length > 0;
    const split = hasPrelude && child.native.pos > 0 ? Math.max(start, commentsStartOf(child)) : child.start;
    this.#copy(start, split);
    if (hasPrelude) this.#prelude(child, this.#indentAt(child.start));
    this.#copy(split, child.start);
  }

  #prelude(node: Node, indent: string): void {
    for (const code of this.#index.preludeAt(placeOf(node.native))) this.#generated([code, "\n"], node.start, indent);
  }

  #replace(node: Node, replacement: Replacement, indent = this.#indentAt(node.start)): void {
    const { out } = this;
    const first = out.segments.length;
    if (followsOpenStatement(node)) out.guardNext();
    this.#generated(replacement.code, node.start, indent, replacement);
    if (node.is("Block")) out.segments.push(...withBracesOf(node, out.segments.splice(first)));
    if (out.segments.length > first) return;
    if (isStatement(node) && !isInStatementList(node)) out.write("{}", node.start);
    else out.closeGapOf(node);
  }

  #code(code: Code, origin: number, indent: string, around?: Replacement): void {
    if (typeof code === "string")
      this.out.write(
        code.includes("\n") ? code.replace(/\n+/g, ({ length }) => this.#newline.repeat(length) + indent) : code,
        origin,
      );
    else if (Array.isArray(code)) for (const part of code as readonly Code[]) this.#code(part, origin, indent, around);
    else if ("indented" in code) this.#code(code.indented, origin, indent + this.#unit, around);
    else if ("typesOnly" in code) this.#code(code.typesOnly, origin, indent, around);
    else if ("verbatim" in code) this.out.write(code.verbatim, origin);
    else if ("jump" in code) this.#code(code.jump, origin, indent, around);
    else if ("decision" in code)
      this.#generated(
        code.options[this.options.picks?.get(code.decision) ?? 0] ?? "unknown",
        origin,
        indent,
        around,
        code,
      );
    else if ("hole" in code) this.#hole(code, origin, indent, around);
  }

  #hole(code: Hole, origin: number, indent: string, around: Replacement | undefined): void {
    const { hole: node, withComments } = code;
    const { segments } = this.out;
    const outer = this.#shift;
    const from = indentAt(this.#source, node.start);
    const isMoved = from !== indent && !this.options.keepsCopiesWhole;
    this.#shift = isMoved ? { from, to: indent, literals: literalsSpanningLines(node) } : undefined;
    if (withComments || node.parent?.is("ObjectLiteralExpression")) this.#copy(commentsStartOf(node), node.start);
    const first = segments.length;
    this.node(node, localsIn(code, around), code.kept, indent);
    const isCopied = segments.length > first && !this.#isReplaced(code, around);
    if (isCopied && !segments.at(-1)!.text.endsWith(";") && lacksSemicolon(node)) this.out.write(";", origin);
    if (withComments)
      this.#copy(node.end, node.end + commentAfter(this.#source.slice(node.end, node.parent!.end)).length);
    this.#shift = outer;
  }

  /** A statement that is replaced ends as the code in its place does. */
  #isReplaced(code: Hole, around: Replacement | undefined): boolean {
    return !code.kept && this.#index.replacementAt(code.hole.native, localsIn(code, around)) !== undefined;
  }

  #copy(start: number, end: number): void {
    const shift = this.#shift;
    let position = start;
    for (const { 0: space, index } of shift
      ? this.#source.slice(start, end).matchAll(/(?<=\n)[ \t]*(?![ \t\r\n])/g)
      : []) {
      const lineStart = start + index;
      if (shift!.literals.some((literal) => literal.start < lineStart && lineStart < literal.end)) continue;
      this.out.copy(position, lineStart);
      this.out.write(shifted(space, shift), lineStart);
      position = lineStart + space.length;
    }
    this.out.copy(position, end);
  }

  #indentAt(offset: number): string {
    return shifted(indentAt(this.#source, offset), this.#shift);
  }
}

/** The file's text with the edits made, for every host that is given TypeScript source. */
export function applyToText(file: Node, edits: Edits, options: TextOptions = {}): Segment[] {
  const writer = new TextWriter(file, edits, options);
  writer.node(file);
  return writer.out.segments;
}
