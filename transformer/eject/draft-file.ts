import { lastIndexUpTo, textOf, type Segment } from "../apply/segments.js";
import type { Node } from "../syntax/node.js";

/** New text for a range. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function insertion(at: number, text: string): TextEdit {
  return { start: at, end: at, text };
}

export function replacement({ start, end }: Pick<TextEdit, "start" | "end">, text: string): TextEdit {
  return { start, end, text };
}

/** A file on its way to plain TypeScript. It knows of each piece of its text whether the user wrote it, and where. */
export class DraftFile {
  #segments: readonly Segment[] = [];
  #starts: number[] = [];
  #text = "";

  constructor(
    readonly fileName: string,
    /** The text as the user has it. */
    readonly source: string,
  ) {
    this.segments = [{ text: source, origin: 0, isCopied: true }];
  }

  get text(): string {
    return this.#text;
  }

  get segments(): readonly Segment[] {
    return this.#segments;
  }

  set segments(segments: readonly Segment[]) {
    let start = 0;
    this.#segments = segments;
    this.#starts = segments.map(({ text }) => (start += text.length) - text.length);
    this.#text = textOf(segments);
  }

  segmentAt(offset: number): Segment {
    return this.#segments[this.#indexAt(offset)]!;
  }

  /** The offset in the source from which one in the text comes. */
  originAt(offset: number): number {
    const index = this.#indexAt(offset);
    const { origin, isCopied } = this.#segments[index]!;
    return isCopied ? origin + offset - this.#starts[index]! : origin;
  }

  /** Whether we wrote a node's last character. */
  isOurs({ end }: Pick<Node, "end">): boolean {
    return !this.segmentAt(end - 1).isCopied;
  }

  /** Whether an offset is in generated code, or in a copy of the user's that stands there. */
  isGenerated(offset: number): boolean {
    return this.segmentAt(offset).choices !== undefined;
  }

  /** The edits must not overlap. */
  edit(edits: readonly TextEdit[]): void {
    const pieces: Segment[] = [];
    let position = 0;
    for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      this.#copy(position, start, pieces);
      const at = Math.max(0, Math.min(start, this.#text.length - 1));
      const choices = this.isGenerated(at) || this.isGenerated(Math.max(0, start - 1)) ? [] : undefined;
      if (text !== "") pieces.push({ text, origin: this.originAt(at), isCopied: false, choices });
      position = end;
    }
    this.#copy(position, this.#text.length, pieces);
    this.segments = pieces.length > 0 ? pieces : [{ text: "", origin: 0, isCopied: true }];
  }

  #copy(start: number, end: number, pieces: Segment[]): void {
    for (let index = this.#indexAt(start); start < end && (this.#starts[index] ?? end) < end; index++) {
      const segment = this.#segments[index]!;
      const cut = Math.max(0, start - this.#starts[index]!);
      const text = segment.text.slice(cut, end - this.#starts[index]!);
      if (text !== "") pieces.push({ ...segment, text, origin: segment.origin + (segment.isCopied ? cut : 0) });
    }
  }

  #indexAt(offset: number): number {
    return lastIndexUpTo(this.#starts, offset);
  }
}
