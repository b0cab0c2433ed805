import fs from "node:fs";
import path from "node:path";
import { shownPath } from "../../transformer/compiler/packages.js";
import { problemAt, type Problem } from "../../transformer/errors.js";
import type { Expansion } from "../../transformer/expander.js";
import { isJavaScript } from "../../transformer/find/requires.js";
import type { OutputFile } from "../../transformer/workspace/native-emit.js";
import { markerWrittenIn } from "../../transformer/workspace/outcome.js";
import { readSource } from "../../transformer/workspace/sources.js";

export function outputProblem(
  { sourceFileName: fileName }: OutputFile,
  expansions: readonly Expansion[],
  detail: string,
  fix?: string,
): Problem {
  const marker = expansions.find(({ file }) => file.fileName === fileName)?.uses[0]?.reference;
  const top = { file: { fileName, source: readSource(fileName) ?? "" }, start: 0, end: 0 };
  return problemAt("bad-output", marker ?? top, detail, fix);
}

/** Gives the error, if there is one. An equal file is not touched, so that whatever watches it is not woken for nothing. */
export function writeOutput(fileName: string, output: OutputFile, expansions: readonly Expansion[]): Problem[] {
  try {
    if (fs.existsSync(fileName) && fs.readFileSync(fileName, "utf8") === output.text) return [];
    fs.mkdirSync(path.dirname(fileName), { recursive: true });
    fs.writeFileSync(fileName, output.text);
    return [];
  } catch (error) {
    const detail = `${shownPath(fileName)} cannot be written (${(error as NodeJS.ErrnoException).code}).`;
    return [outputProblem(output, expansions, detail, "Make it writable, or choose another `outDir`.")];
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
