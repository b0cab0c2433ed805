// Markers in text that no program of ours has seen: a build's output, or a file of another language.
import jsTokens from "js-tokens";
import { MARKERS, PACKAGE_NAME } from "./marker-names.js";

export interface Call {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** Says of a module which of its exports are markers. */
export type MarkersOf = (specifier: string) => readonly string[];

const NAME = String.raw`[\p{ID_Continue}$]+`;
const SPECIFIER = String.raw`["']([^"']+)["']`;
/** `import a from "a"`, and `const a = require("a")` with any helper that a compiler has put around it. */
const LINK = new RegExp(
  String.raw`\bimport\b([\p{ID_Continue}$\s,*{}]+?)from\s*${SPECIFIER}|\b(?:const|let|var)\b([\p{ID_Continue}$\s,:{}]+)=\s*(?:[\w.]+\()?require\(\s*${SPECIFIER}\s*\)(?:\.(${NAME}))?`,
  "gu",
);

/** The text with its comments, and all strings but specifiers, turned to spaces. */
function codeOf(text: string): string {
  let code = "";
  let previous = ["", ""];
  for (const { type, value } of jsTokens(text)) {
    const isSpecifier = type === "StringLiteral" && (previous[1] === "from" || previous.join("") === "require(");
    code += /Comment|Template|String|Regular/.test(type) && !isSpecifier ? " ".repeat(value.length) : value;
    if (!/Comment|WhiteSpace|LineTerminator/.test(type)) previous = [previous[1]!, value];
  }
  return code;
}

function callsIn(code: string, callees: readonly string[]): Call[] {
  if (callees.length === 0) return [];
  const anyCallee = callees.map((callee) => callee.replace(/[$.]/g, "\\$&")).join("|");
  // A compiler writes `(0, a.b)(…)`.
  const call = new RegExp(String.raw`(?<![\p{ID_Continue}$.#]|function\s+)(?:${anyCallee})(?=\s*(\)\s*)?[(<])`, "gu");
  // `a(b) {` declares a method, but for the `extends` of a class.
  const declares = (start: number, end: number): boolean =>
    /^\s*\([^()]*\)\s*\{/.test(code.slice(end, end + 400)) && !/extends\s*$/.test(code.slice(0, start).slice(-20));
  return [...code.matchAll(call)]
    .map(({ 0: name, index: start }) => ({ name, start, end: start + name.length }))
    .filter(({ start, end }) => !declares(start, end));
}

export function markersOfPackage(specifier: string): readonly string[] {
  return specifier === PACKAGE_NAME ? MARKERS : [];
}

/** The calls of what the text imports or requires as a marker, and of the given globals. */
export function findMarkerCalls(text: string, markersOf: MarkersOf, globals: readonly string[] = []): Call[] {
  const code = codeOf(text);
  const callees = [...code.matchAll(LINK)].flatMap(([, imported, from, required, specifier, member]) => {
    const markers = markersOf((from ?? specifier)!);
    const clause = (imported ?? required)!;
    if (member) return markers.includes(member) ? [clause.trim()] : [];
    const wordsOf = (part: string): string[] => part.match(new RegExp(NAME, "gu")) ?? [];
    const named = (/\{([^]*)\}/.exec(clause)?.[1] ?? "").split(",").map(wordsOf);
    const wholes = wordsOf(clause.replace(/\{[^]*\}|\bas\b/g, ""));
    return [
      ...named.filter(([name]) => markers.includes(name!)).map((words) => words.at(-1)!),
      ...wholes.flatMap((whole) => markers.map((marker) => `${whole}.${marker}`)),
      ...(markers.includes("default") ? wholes : []),
    ];
  });
  return callsIn(code, [...callees, ...globals]);
}
