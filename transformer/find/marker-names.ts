export const MARKERS = ["delegateTo", "delegateToEach", "intercept", "implement", "membersOf", "methodsOf"] as const;
export type MarkerName = (typeof MARKERS)[number];

export const PACKAGE_NAME = "ts-delegate-to";
/** The tag in the file that declares the markers. */
export const MARKER_TAG = "@module ts-delegate-to/markers";

/** One space or one comment. It can match in only one way, so that a run of them takes linear time. */
export const GAP = String.raw`(?:\s|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/|//.*(?!.))`;
const NAME = String.raw`[\p{ID_Continue}$]+`;

/** Takes a module's default export, or the whole module, under a name of the importer's choosing. */
const WHOLE_IMPORTS = [
  String.raw`import${GAP}+(${NAME})(?:\s*,|${GAP}+from)`,
  String.raw`\b(?:import|const|let|var)\s+(${NAME})\s*=\s*require\b`,
];

function anyOf(names: Iterable<string>): string {
  const escaped = [...names].map((name) => name.replace(/[$\\^.*+?()[\]{}|/]/g, "\\$&"));
  return String.raw`(?:${escaped.join("|")})(?![\w$])`;
}

/**
 * The names under which a program may know a marker, found from its text alone, so that only a few files are walked
 * and only a few identifiers resolved. It errs toward too many: the checker has the last word.
 */
export class MarkerNames {
  readonly #names: Set<string>;
  readonly #mention: RegExp;
  readonly #wholeImport: RegExp | undefined;

  constructor(texts: readonly string[], known: readonly string[] = MARKERS) {
    this.#names = new Set(known);
    for (let count = 0; count < this.#names.size;) {
      count = this.#names.size;
      this.#addAliases(texts);
    }
    this.#mention = new RegExp(anyOf(this.#names));
    this.#wholeImport = this.has("default") ? new RegExp(WHOLE_IMPORTS.join("|"), "u") : undefined;
  }

  get all(): string[] {
    return [...this.#names];
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  mayBeIn(text: string): boolean {
    return this.#mention.test(text) || this.#wholeImport?.test(text) === true;
  }

  #addAliases(texts: readonly string[]): void {
    const known = anyOf(this.#names);
    const mention = new RegExp(known);
    const patterns = [
      String.raw`${known}["']?${GAP}+as${GAP}+["']?(${NAME})`,
      String.raw`import${GAP}+(${NAME})\s*=[^;\n]*${known}`,
      String.raw`export${GAP}+(default)${GAP}+${known}`,
      // A global: `const list: typeof import("ts-delegate-to").membersOf`.
      String.raw`\b(?:const|let|var)\s+(${NAME})\s*:\s*\(?typeof\b(?:[^;\n]*|\s*import\s*\([^()]*\)\s*\.\s*)${known}`,
      // CommonJS: `{ membersOf: list } = require(…)`, `list = require(…).membersOf`, and the two ways to export.
      String.raw`${known}\s*:\s*(${NAME})(?=[^{}]*\}\s*=\s*require\b)`,
      String.raw`\b(?:const|let|var)\s+(${NAME})\s*=\s*require\s*\([^()]*\)\s*\.\s*${known}(?!\s*[(<])`,
      String.raw`\bexports\.(${NAME})\s*=[^;\n{]*${known}(?!\s*[(<])`,
      String.raw`[{,]\s*(?=${NAME}\s*:\s*(?:${NAME}\.)?${known}\s*[,}])(?<=\bexports\s*=\s*\{[^{}]*)(${NAME})`,
    ].map((source) => new RegExp(source, "gu"));
    const wholeExport = new RegExp(String.raw`\bexports?\s*=[^;\n{]{0,200}${known}(?!\s*[(<])`);
    const mentioning = new Set(texts.filter((text) => mention.test(text)));
    if ([...mentioning].some((text) => text.includes(PACKAGE_NAME) && wholeExport.test(text)))
      this.#names.add("default");
    const wholeImports = this.has("default") ? WHOLE_IMPORTS.map((source) => new RegExp(source, "gu")) : [];
    for (const text of texts) {
      for (const pattern of [...(mentioning.has(text) ? patterns : []), ...wholeImports]) {
        for (const [, alias] of text.matchAll(pattern)) this.#names.add(alias!);
      }
    }
  }
}
