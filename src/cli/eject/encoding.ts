// A file is written back as it was saved: with its byte-order mark, in UTF-16, or with bytes that are not UTF-8 at all.
import { isUtf8 } from "node:buffer";
import type { DraftFile } from "../../../transformer/eject/draft-file.js";

const UTF8_MARK = Buffer.from("\uFEFF");

/** For each offset in the decoded text, that of its first byte. */
function byteOffsetsOf(bytes: Buffer, text: string): number[] {
  const offsets = [0];
  for (const character of text) {
    const start = offsets.at(-1)!;
    // One replacement character stands for up to three bytes.
    const isReplaced = (length: number): boolean =>
      start + length <= bytes.length && bytes.toString("utf8", start, start + length) === character;
    const length = character === "\uFFFD" ? ([3, 2].find(isReplaced) ?? 1) : Buffer.byteLength(character);
    if (character.length === 2) offsets.push(start + length);
    offsets.push(start + length);
  }
  return offsets;
}

/** `saved` is what the disk holds for the file, if anything. */
export function encode({ text, source, segments }: DraftFile, saved: Buffer = Buffer.alloc(0)): Buffer {
  const mark = saved.length >= 2 ? saved.readUInt16BE() : 0;
  if (mark === 0xfffe || mark === 0xfeff) {
    const bytes = Buffer.from(`\uFEFF${text}`, "utf16le");
    return mark === 0xfeff ? bytes.swap16() : bytes;
  }
  const head = saved.subarray(0, saved.subarray(0, 3).equals(UTF8_MARK) ? 3 : 0);
  if (isUtf8(saved)) return Buffer.concat([head, Buffer.from(text)]);
  const body = saved.subarray(head.length);
  const offsets = byteOffsetsOf(body, source);
  const pieces = segments.map(({ text, origin, isCopied }) =>
    isCopied ? body.subarray(offsets[origin], offsets[origin + text.length]) : Buffer.from(text),
  );
  return Buffer.concat([head, ...pieces]);
}
