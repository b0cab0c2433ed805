import type { SourceMap } from "../compiler/compiler.js";
import type { Edits } from "../emit/code.js";
import type { MarkerUse } from "../find/markers.js";
import type { Node } from "../syntax/node.js";
import { textOf } from "./segments.js";
import { withSharedHooks } from "./shared-hooks.js";
import { mapSegments } from "./source-map.js";
import { applyToText } from "./text.js";

export interface ExpandedText {
  readonly code: string;
  /** Leads back to the text as it was written. */
  map(): SourceMap;
}

interface Edited {
  readonly file: Node;
  readonly edits: Edits;
  readonly uses?: readonly MarkerUse[];
  readonly text?: ExpandedText;
}

/** For coverage, what the user wrote is there once, and generated code leads nowhere, so that it is not counted. */
export function expandedText({ file, edits, uses = [], text }: Edited, isForCoverage = false): ExpandedText {
  if (text && !isForCoverage) return text;
  const written = applyToText(file, edits, { keepsCopiesWhole: isForCoverage });
  const segments = isForCoverage ? withSharedHooks(uses, written) : written;
  return {
    code: textOf(segments),
    map: () => mapSegments(segments, file.fileName, file.source, !isForCoverage),
  };
}
