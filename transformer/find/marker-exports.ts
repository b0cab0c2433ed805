// The names under which a module surely hands markers on, from its text alone.
import { findMarkerCalls, markersOfPackage } from "./marker-calls.js";
import { MARKERS, PACKAGE_NAME } from "./marker-names.js";

const OURS = String.raw`["']${PACKAGE_NAME}["']`;
const ALL = new RegExp(String.raw`\bexport\s*\*\s*from\s*${OURS}|\bexports\s*=\s*require\(\s*${OURS}\s*\)(?!\s*\.)`);
/** `export { a as b }`, with or without a module, and `module.exports = { b: a }`. */
const LIST = /\bexports?\s*(?:=\s*)?\{([^{}]*)\}(?:\s*from\s*["']([^"']*))?/g;

function isImportedMarker(name: string, text: string): boolean {
  return findMarkerCalls(`${text}\n;${name}();`, markersOfPackage).some(({ start }) => start > text.length);
}

export function findMarkerExports(text: string): readonly string[] {
  const listed = [...text.matchAll(LIST)].flatMap(([, items, from]) =>
    items!.split(",").flatMap((item) => {
      const words = item.match(/[\w$]+/g) ?? [];
      const [local, exported] = item.includes(":") ? [words.at(-1), words[0]] : [words[0], words.at(-1)];
      if (!local) return [];
      return (from === undefined ? isImportedMarker(local, text) : markersOfPackage(from).includes(local))
        ? exported!
        : [];
    }),
  );
  return [...(ALL.test(text) ? MARKERS : []), ...listed];
}
