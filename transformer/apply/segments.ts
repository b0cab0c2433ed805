import type { Choice } from "../emit/code.js";
import type { Node } from "../syntax/node.js";
import { runsOn } from "./semicolons.js";

/** A piece of the output, and the offset in the source from which it comes. */
export interface Segment {
  readonly text: string;
  readonly origin: number;
  readonly isCopied: boolean;
  /** Present inside generated code: the choices that gave it, innermost first. */
  readonly choices?: readonly Choice[] | undefined;
}

const WORD = /[\p{ID_Continue}$]/u;
const REST_OF_LINE = /[ \t]*(\r?\n)?/y;

export function textOf(segments: readonly Segment[]): string {
  return segments.map(({ text }) => text).join("");
}

/** Of some offsets in order, the last that is not past one. */
export function lastIndexUpTo(starts: readonly number[], offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Collects the output, and minds the seams between its pieces. */
export class SegmentWriter {
  readonly segments: Segment[] = [];
  choices: Segment["choices"];
  #isGuarding = false;
  /** Space in the source that has gone with the node before it. */
  #skipped: { readonly start: number; readonly end: number } | undefined;

  constructor(readonly source: string) {}

  write(text: string, origin: number): void {
    this.#push({ text, origin, isCopied: false, choices: this.choices });
  }

  copy(start: number, end: number): void {
    const from = this.#skipped?.start === start ? Math.min(this.#skipped.end, end) : start;
    this.#push({ text: this.source.slice(from, end), origin: from, isCopied: true, choices: this.choices });
  }

  /** The statement before has no semicolon, so the next code gets one if it would run on. */
  guardNext(): void {
    this.#isGuarding = true;
  }

  /** Leaves no empty line, and no double space, where a node has gone. */
  closeGapOf({ end }: Node): void {
    REST_OF_LINE.lastIndex = end;
    const [space, lineBreak] = REST_OF_LINE.exec(this.source)!;
    const before = textOf(this.segments.slice(-2));
    const isAlone = lineBreak !== undefined && (this.segments.length === 0 || /\n[ \t]*$/.test(before));
    if (!isAlone && !/(^|\s)$/.test(before)) return;
    if (lineBreak) this.trimSpace();
    if (isAlone || !lineBreak) this.#skipped = { start: end, end: end + space.length };
  }

  trimSpace(): void {
    for (let last; (last = this.segments.pop());) {
      const text = last.text.replace(/[ \t]+$/, "");
      if (text !== "") return void this.segments.push({ ...last, text });
    }
  }

  #push(segment: Segment): void {
    const { text, origin, isCopied } = segment;
    if (text === "") return;
    this.#skipped = undefined;
    const needsSemicolon = this.#isGuarding ? runsOn(text) : undefined;
    if (needsSemicolon !== undefined) this.#isGuarding = false;
    if (needsSemicolon) this.segments.push({ text: ";", origin, isCopied: false });
    const previous = this.segments.at(-1);
    // `return(call).args[0]` must not become `returnkey`.
    const wouldJoin =
      previous && previous.isCopied !== isCopied && WORD.test(previous.text.at(-1)!) && WORD.test(text[0]!);
    if (wouldJoin) this.segments.push({ text: " ", origin, isCopied: false });
    this.segments.push(segment);
  }
}
