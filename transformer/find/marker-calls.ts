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
const LOAD = String.raw`(?:require|await\s+import)\(\s*${SPECIFIER}\s*\)`;
/** `import a from "a"`, and `const a = require("a")` or `await import("a")` with any helper that a compiler has put around it. */
const LINK = new RegExp(
  String.raw`\bimport\b([\p{ID_Continue}$\s,*{}]+?)from\s*${SPECIFIER}|(?:\b(?:const|let|var)\b|,)\s*(${NAME}|\{[\p{ID_Continue}$\s,:]+\})\s*=\s*(?:[\w.]*\()?${LOAD}\)?(?:\.(${NAME})(?![\w$]|\s*\())?`,
  "gu",
);
/** `require("a").b(…)` */
const DIRECT_CALL = new RegExp(String.raw`\b${LOAD}\s*(?:\)\s*)?\.\s*(${NAME})(?=\s*[(<])`, "gu");

/** The text with its comments, and all strings but specifiers, turned to spaces. */
function codeOf(text: string): string {
  let code = "";
  let previous = ["", ""];
  for (const { type, value } of jsTokens(text)) {
    const isSpecifier =
      type === "StringLiteral" && (previous[1] === "from" || /^(require|import)\($/.test(previous.join("")));
    code += /Comment|Template|String|Regular/.test(type) && !isSpecifier ? " ".repeat(value.length) : value;
    if (!/Comment|WhiteSpace|LineTerminator/.test(type)) previous = [previous[1]!, value];
  }
  return code;
}

/** The offset after the type arguments and the parentheses that start at `start`. */
function endOfArguments(code: string, start: number): number {
  const bracket = /=>|[<>()]/g;
  bracket.lastIndex = start;
  let [angles, parentheses] = [0, 0];
  for (let found; (found = bracket.exec(code));) {
    const [sign] = found;
    if (parentheses === 0) angles += sign === "<" ? 1 : sign === ">" ? -1 : 0;
    parentheses += sign === "(" ? 1 : sign === ")" ? -1 : 0;
    if (sign === ")" && parentheses <= 0 && angles <= 0) return bracket.lastIndex;
  }
  return code.length;
}

/** Whether the name starts a method or its signature, as in `intercept(request): Response {`. */
function declaresMethod(code: string, { start, end }: Call): boolean {
  const after = endOfArguments(code, end);
  const isOperand = /(\bextends|\bcase|\?|\(\s*0\s*,|\()$/.test(code.slice(0, start).trimEnd().slice(-20));
  return !isOperand && /^\s*[{:]/.test(code.slice(after, after + 200));
}

function callsIn(code: string, callees: readonly string[]): Call[] {
  if (callees.length === 0) return [];
  const anyCallee = callees.map((callee) => callee.replace(/[$.]/g, "\\$&")).join("|");
  // A compiler writes `(0, a.b)(…)`.
  const call = new RegExp(
    String.raw`(?<![\p{ID_Continue}$#]|[^.]\.|\b(?:function|typeof)\s+)(?:${anyCallee})(?=\s*(\)\s*\(|[(<]))`,
    "gu",
  );
  return [...code.matchAll(call)]
    .map(({ 0: name, index: start }) => ({ name, start, end: start + name.length }))
    .filter((each) => !declaresMethod(code, each));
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
  const direct = [...code.matchAll(DIRECT_CALL)].flatMap(({ 0: whole, 1: specifier, 2: name, index }) => {
    const end = index + whole.length;
    return markersOf(specifier!).includes(name!) ? [{ name: name!, start: end - name!.length, end }] : [];
  });
  return [...callsIn(code, [...callees, ...globals]), ...direct];
}
