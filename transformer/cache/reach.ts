// What a file can do to the types of files that do not import it. It errs toward too much, which only makes a program larger.
import fs from "node:fs";
import path from "node:path";
import type { Config } from "../compiler/compiler.js";
import { Looks } from "../compiler/looks.js";
import { remember } from "../remember.js";
import { isDeclarationFile } from "../syntax/file-names.js";

const STUB = "ts-delegate-to-stub";
const GAP = String.raw`(?:\s|/\*(?:(?!\*/)[^])*\*/|//.*(?:\r?\n|\r))*`;
/** Whatever may be an import, also in a comment or a string. */
const SPECIFIER = new RegExp(String.raw`\b(?:from|import|require)${GAP}(?:\(${GAP})?(["'\x60])((?:(?!\1).)*)\1`, "g");
/** The next of the plain imports and re-exports with which a file starts. Those are sure to be what they seem. */
const LEADING_IMPORT = new RegExp(
  String.raw`${GAP}(?:["']use [\w ]+["']|(?:import|export)\b(?:[\w$\s,*]*(?:\{[\w$\s,]*\}\s*)?\bfrom|(?<=import))\s*(["'])([^"'\\\n]+)\1(?!${GAP}(?:with|assert)\b));?`,
  "y",
);
const AUGMENTATION = new RegExp(String.raw`\bdeclare\b${GAP}(global\b|module${GAP}["'])|///\s*<reference\b|@jsx`);
/** Before a line that starts with `import` or `export`, these may mean that it is not at the top level. */
const MAY_ENCLOSE = /\b(namespace|module)\s+[\w$.]+\s*\{|`|\/\*(?![^]*\*\/)/;
const SOURCE_EXTENSIONS: Readonly<Record<string, readonly string[]>> = {
  js: ["ts"],
  jsx: ["tsx"],
  mjs: ["mts"],
  cjs: ["cts"],
};

/** Whether a file may add to types that do not import it: a script, or a module with an augmentation. */
export function isAmbient(fileName: string, text: string): boolean {
  if (fileName.endsWith(".json")) return false;
  const first = /^(import\s+[^\s(.]|import\s*["'{*]|export\b)/m.exec(text);
  const head = first && text.slice(0, first.index);
  return head === null || MAY_ENCLOSE.test(head.replace(/^\s*(\/\/|\*(?!\/)).*/gm, "")) || AUGMENTATION.test(text);
}

function leadingImportsOf(text: string): { specifiers: string[]; end: number } {
  const specifiers: string[] = [];
  const pattern = new RegExp(LEADING_IMPORT);
  let end = 0;
  for (let match; (match = pattern.exec(text)); end = pattern.lastIndex) if (match[2]) specifiers.push(match[2]);
  return { specifiers, end };
}

/** The text of each stub, by its name, given what some files reach. */
export function stubsFor(reached: Iterable<string>): Map<string, string> {
  const stubs = new Map<string, string>();
  for (const each of [...reached].sort()) {
    const [name, line] = each.split("\n") as [string, string?];
    if (line !== undefined) stubs.set(name, `${stubs.get(name) ?? "export {};"}\n${line}`);
  }
  return stubs;
}

export class Reach {
  readonly #roots: ReadonlySet<string>;
  readonly #existing = new Map<string, boolean>();
  readonly #scopes = new Map<string, string>();

  /** What this has looked at on the disk. */
  readonly looks = new Looks();

  constructor(readonly config: Config) {
    this.#roots = new Set(config.fileNames);
  }

  isRoot(fileName: string): boolean {
    return this.#roots.has(fileName);
  }

  /**
   * What the file brings into a program, beside other files of the tsconfig. That is its own name, if nothing less will do.
   * Otherwise each is a line of a stub: a made-up file of imports that brings in the same.
   */
  of(fileName: string, text: string): string[] {
    if (isDeclarationFile(fileName) || isAmbient(fileName, text)) return [fileName];
    const folder = path.posix.dirname(fileName);
    const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);
    const leadsOut = (specifier: string): boolean => {
      const target = isRelative(specifier) ? path.posix.join(folder, specifier) : this.#aliased(specifier);
      return !target || !this.#meansRoot(target);
    };
    const { specifiers, end } = leadingImportsOf(text);
    if (Array.from(text.slice(end).matchAll(SPECIFIER)).some(([, , each]) => leadsOut(each!))) return [fileName];
    const extension = path.posix.extname(fileName);
    const outward = specifiers.filter(leadsOut);
    const lines = outward.map((each) => {
      const home = isRelative(each) ? folder : this.#scopeOf(folder);
      return `${home}/${STUB}${extension}\nimport ${JSON.stringify(each)};`;
    });
    // JSX may import its runtime, and any module `tslib`.
    const impliesImport =
      extension.endsWith("x") || this.config.options.importHelpers || Number(this.config.options.jsx) > 3;
    return impliesImport ? [`${this.#scopeOf(folder)}/${STUB}${extension}\n`, ...lines] : lines;
  }

  /** The first place in which `paths` has the compiler look. */
  #aliased(specifier: string): string | undefined {
    const {
      paths = {},
      baseUrl,
      pathsBasePath,
    } = this.config.options as { paths?: Record<string, string[]>; baseUrl?: string; pathsBasePath?: string };
    const fitting = Object.keys(paths).filter((pattern) =>
      pattern.includes("*") ? specifier.startsWith(pattern.split("*")[0]!) : specifier === pattern,
    );
    const [pattern] = fitting;
    const [base, first] = [baseUrl ?? pathsBasePath, pattern && paths[pattern]![0]];
    if (fitting.length !== 1 || !base || !first || /\*./.test(pattern!)) return undefined;
    return path.posix.resolve(
      base,
      first.replace("*", () => specifier.slice(pattern!.length - 1)),
    );
  }

  #meansRoot(target: string): boolean {
    if (this.config.options.moduleSuffixes) return false;
    const [, stem, extension] = /^(.*?)(?:\.([cm]?[jt]sx?))?$/s.exec(target)!;
    const first = extension === undefined ? "ts" : (SOURCE_EXTENSIONS[extension]?.[0] ?? extension);
    if (this.#roots.has(`${stem}.${first}`)) return true;
    // A file of an earlier kind would win, even if the tsconfig leaves it out.
    const kinds = extension
      ? [".ts", ".tsx"]
      : [".ts", ".tsx", ".d.ts", ".js", ".jsx", "/package.json", "/index.ts", "/index.tsx"];
    const at =
      first === "ts" && extension !== "ts"
        ? kinds.findIndex((kind) => kind.includes(".ts") && this.#roots.has(stem + kind))
        : -1;
    return at >= 0 && !kinds.slice(0, at).some((kind) => this.#exists(stem + kind));
  }

  #exists(name: string): boolean {
    return remember(this.#existing, name, () => (this.looks.note("kind", name), fs.existsSync(name)));
  }

  /** The nearest folder with packages or a manifest of its own. A bare specifier means the same in all the folders below it. */
  #scopeOf(folder: string): string {
    return remember(this.#scopes, folder, () => {
      const parent = path.posix.dirname(folder);
      const isScope =
        parent === folder || ["package.json", "node_modules"].some((name) => this.#exists(`${folder}/${name}`));
      return isScope ? folder : this.#scopeOf(parent);
    });
  }
}
