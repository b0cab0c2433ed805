import type { Edits } from "../emit/code.js";
import type { Node } from "../syntax/node.js";
import { mapSegments } from "./source-map.js";
import type { SourceMap } from "../compiler/compiler.js";
import { applyToText } from "./text.js";

export interface ExpandedText {
  readonly code: string;
  /** Leads back to the text as it was written. */
  map(): SourceMap;
}

export function expandedText({
  file,
  edits,
  text,
}: {
  readonly file: Node;
  readonly edits: Edits;
  readonly text?: ExpandedText;
}): ExpandedText {
  if (text) return text;
  const segments = applyToText(file, edits);
  return {
    code: segments.map(({ text }) => text).join(""),
    map: () => mapSegments(segments, file.fileName, file.source),
  };
}
