// What the text of a file says of its imports and its globals, without a parser. No pattern here may backtrack far.
import { GAP } from "../find/marker-names.js";
import { isJavaScript } from "../find/requires.js";

/** Whatever may be an import, also in a comment or a string. */
const SPECIFIER = new RegExp(
  String.raw`\b(?:from|import|require)${GAP}*(?:\(${GAP}*)?["'\x60]([^"'\x60\n]{1,1000})["'\x60]`,
  "g",
);
/** The next of the plain imports and re-exports with which a file starts. */
const LEADING_IMPORT = new RegExp(
  String.raw`${GAP}*(?:["']use [\w ]+["']|(?:import|export)\b(?:[\w$\s,*]*(?:\{[\w$\s,]*\}\s*)?\bfrom|(?<=import))\s*(["'])([^"'\\\n]+)\1(?!${GAP}*(?:with|assert)\b));?`,
  "y",
);
const LEADING_COMMENTS = new RegExp(`^${GAP}*`);
/** `import A = B.C` does not make a module, nor does a member that is named `export`. */
const SIGN_OF_MODULE = /^(import\s+(?![\w$\s]+=)[^\s(.]|import\s*["'{*]|export\b(?!\s*[(:?<]))/m;
const AUGMENTATION = new RegExp(String.raw`\bdeclare\b${GAP}*(global\b|module${GAP}*["'])|///\s*<reference\b|@jsx`);
const AUGMENTED = new RegExp(String.raw`\bdeclare\b${GAP}*module${GAP}*["']([^"'*\n]+)["']`, "g");
/** Before a line that starts with `import` or `export`, these may mean that it is not at the top level. */
const MAY_ENCLOSE = /\b(namespace|module)\b|`|\/\*/;

/** Whether a file may add to types that do not import it: a script, or a module with an augmentation. */
export function isAmbient(fileName: string, text: string): boolean {
  if (fileName.endsWith(".json")) return false;
  const code = text.slice(LEADING_COMMENTS.exec(text)![0].length);
  const sign = SIGN_OF_MODULE.exec(code);
  return !sign || MAY_ENCLOSE.test(code.slice(0, sign.index)) || AUGMENTATION.test(text);
}

/** The modules that a file may augment. In a script, the same words declare a module. */
export function augmentedBy(text: string): string[] {
  return SIGN_OF_MODULE.test(text) ? Array.from(text.matchAll(AUGMENTED), ([, specifier]) => specifier!) : [];
}

/** `sure` are those at the top, which are what they seem. `possible` are all the others. */
export function specifiersOf(fileName: string, text: string): { sure: string[]; possible: string[] } {
  const sure: string[] = [];
  const pattern = new RegExp(LEADING_IMPORT);
  let end = 0;
  for (let match; (match = pattern.exec(text)); end = pattern.lastIndex) if (match[2]) sure.push(match[2]);
  // In JavaScript a comment can import too.
  const rest = isJavaScript(fileName) && /@import\b|\bimport\s*\(/.test(text.slice(0, end)) ? text : text.slice(end);
  return { sure, possible: Array.from(rest.matchAll(SPECIFIER), ([, specifier]) => specifier!) };
}
