import { GenMapping, maybeAddSegment, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { decodedMappings, TraceMap, traceSegment } from "@jridgewell/trace-mapping";
import type { SourceMap } from "../compiler/compiler.js";
import { LINE_BREAK } from "../errors.js";
import { lastIndexUpTo, type Segment } from "./segments.js";

const TOKEN = new RegExp(String.raw`(${LINE_BREAK.source})|[\p{ID_Continue}$]+|\S`, "gu");

function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(new RegExp(LINE_BREAK, "g")), (match) => match.index + match[0].length)];
}

/** Maps each token that was copied to itself, and generated code to the marker or the node that it replaces. */
export function mapSegments(
  segments: readonly Segment[],
  fileName: string,
  source: string,
  mapsGenerated: boolean,
): SourceMap {
  const map = new GenMapping();
  setSourceContent(map, fileName, source);
  const lineStarts = lineStartsOf(source);
  let line = 0;
  // The column of the output at which the current segment starts; negative after a line break inside it.
  let column = 0;
  for (const { text, origin, isCopied } of segments) {
    for (const { 0: token, 1: lineBreak, index } of text.matchAll(TOKEN)) {
      if (lineBreak) {
        line++;
        column = -(index + token.length);
        continue;
      }
      if (!isCopied && !mapsGenerated) continue;
      const offset = isCopied ? origin + index : origin;
      const sourceLine = lastIndexUpTo(lineStarts, offset);
      maybeAddSegment(map, line, column + index, fileName, sourceLine, offset - lineStarts[sourceLine]!);
    }
    column += text.length;
  }
  const { names, mappings } = toEncodedMap(map);
  return { version: 3, sources: [fileName], sourcesContent: [source], names: [...names], mappings };
}

/** The map of a later step, made to point through an earlier step's. It keeps the later one's file names. */
export function chainMaps(later: SourceMap, earlier: SourceMap): SourceMap {
  const [outer, inner] = [later, earlier].map((map) => new TraceMap({ ...map, version: 3 })) as [TraceMap, TraceMap];
  const chained = new GenMapping();
  decodedMappings(outer).forEach((segments, line) => {
    for (const segment of segments) {
      const traced = segment.length === 1 ? null : traceSegment(inner, segment[2], segment[3]);
      if (traced && traced.length !== 1) maybeAddSegment(chained, line, segment[0], "source", traced[2], traced[3]);
    }
  });
  return {
    ...later,
    names: [],
    mappings: toEncodedMap(chained).mappings,
    ...(later.sourcesContent && { sourcesContent: earlier.sourcesContent }),
  };
}
