import fs from "node:fs";
import path from "node:path";
import { readSource } from "../../transformer/compiler/disk.js";
import { shownPath } from "../../transformer/compiler/packages.js";
import { problemAt, type Problem } from "../../transformer/errors.js";
import { isJavaScript } from "../../transformer/find/requires.js";
import type { OutputFile } from "../../transformer/workspace/native-emit.js";
import { markerWrittenIn, type MarkerTrace } from "../../transformer/workspace/outcome.js";

export type Marked = Pick<MarkerTrace, "fileName" | "first">;

export function outputProblem(
  { sourceFileName: fileName }: OutputFile,
  marked: readonly Marked[],
  detail: string,
  fix?: string,
): Problem {
  const { start = 0, end = 0 } = marked.find((each) => each.fileName === fileName)?.first ?? {};
  return problemAt("bad-output", { file: { fileName, source: readSource(fileName) ?? "" }, start, end }, detail, fix);
}

/** Gives the error, if there is one. An equal file is not touched, so that whatever watches it is not woken for nothing. */
export function writeOutput(fileName: string, output: OutputFile, marked: readonly Marked[]): Problem[] {
  try {
    if (fs.existsSync(fileName) && fs.readFileSync(fileName, "utf8") === output.text) return [];
    fs.mkdirSync(path.dirname(fileName), { recursive: true });
    fs.writeFileSync(fileName, output.text);
    return [];
  } catch (error) {
    const detail = `${shownPath(fileName)} cannot be written (${(error as NodeJS.ErrnoException).code}).`;
    return [outputProblem(output, marked, detail, "Make it writable, or choose another `outDir`.")];
  }
}

/** The files that a build has written and that still call a marker. */
export function markersLeftIn(outputNames: Iterable<string>): Problem[] {
  const cause = [
    "The compiler has written it from a source in which it did not know the call for a marker.",
    'Call the marker by the name that you import from "ts-delegate-to".',
  ] as const;
  return [...outputNames].filter(isJavaScript).flatMap((name) => markerWrittenIn(name, undefined, cause) ?? []);
}
