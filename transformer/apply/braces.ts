import type { Node } from "../syntax/node.js";
import type { Segment } from "./segments.js";

/** The segments of a new body, with the braces of the old one. Coverage tools find a function's lines by its two ends. */
export function withBracesOf(body: Node, segments: readonly Segment[]): Segment[] {
  const [first, last] = [segments[0], segments.at(-1)];
  if (!first?.text.startsWith("{") || !last?.text.endsWith("}") || first.isCopied || last.isCopied)
    return [...segments];
  const inside = segments.map((segment, index) => ({
    ...segment,
    text: segment.text.slice(index === 0 ? 1 : 0, index === segments.length - 1 ? -1 : undefined),
  }));
  return [
    { text: "{", origin: body.start, isCopied: true, choices: first.choices },
    ...inside.filter(({ text }) => text !== ""),
    { text: "}", origin: body.end - 1, isCopied: true, choices: first.choices },
  ];
}
