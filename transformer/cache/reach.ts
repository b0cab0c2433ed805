// What a file can do to the types of files that do not import it. It errs toward too much, which only makes a program larger.
import fs from "node:fs";
import path from "node:path";
import type { Config } from "../compiler/compiler.js";
import { Looks } from "../compiler/looks.js";
import { remember } from "../remember.js";
import { isDeclarationFile } from "../syntax/file-names.js";
import { augmentedBy, isAmbient, specifiersOf } from "./import-text.js";

const STUB = "ts-delegate-to-stub";
const SOURCE_EXTENSIONS: Readonly<Record<string, readonly string[]>> = {
  js: ["ts"],
  jsx: ["tsx"],
  mjs: ["mts"],
  cjs: ["cts"],
};

/** What one file does to a program, in the order in which a compiler comes to it. */
export type Step =
  /** It imports another file of the tsconfig. */
  | readonly ["file", string]
  /** It imports something else, as a stub of this name would: a made-up file with nothing but imports. */
  | readonly ["stub", name: string, line: string]
  /** Nothing less than the file itself will do. */
  | readonly ["needed", string]
  /** It augments another file of the tsconfig, which a compiler does not load for that. */
  | readonly ["augmented", string];

/** A name for each thing that a file brings in, beside other files of the tsconfig. */
export function broughtBy(steps: readonly Step[]): string[] {
  return steps.flatMap((step) => (step[0] === "file" ? [] : step.join("\n")));
}

/**
 * The needed files and the stubs, in the order of a program of all the files: each file after its imports.
 * That order decides which of two declarations wins, and which overload is the last.
 */
export function inProgramOrder(fileNames: readonly string[], stepsOf: (fileName: string) => readonly Step[]): Step[] {
  const ordered: Step[] = [];
  const seen = new Set<string>();
  const pending = fileNames.map((name): Step => ["file", name]).reverse();
  for (let step; (step = pending.pop());) {
    const key = step.join("\n");
    if (seen.has(key)) continue;
    seen.add(key);
    if (step[0] === "file") for (const next of stepsOf(step[1]).toReversed()) pending.push(next);
    else ordered.push(step);
  }
  return ordered;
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

  of(fileName: string, text: string): Step[] {
    const [folder, extension] = [path.posix.dirname(fileName), path.posix.extname(fileName)];
    const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);
    const rootOf = (specifier: string): string | undefined => {
      const target = isRelative(specifier) ? path.posix.join(folder, specifier) : this.#aliased(specifier);
      // What ends so is a folder, whatever file of that name lies beside it.
      return target && !/(^|\/)\.{0,2}$/.test(specifier) ? this.#rootAt(target) : undefined;
    };
    const stub = (home: string, line: string): Step => ["stub", `${home}/${STUB}${extension}`, line];
    const { sure, possible } = specifiersOf(fileName, text);
    const stepTo = (specifier: string, kind: "file" | "augmented"): Step => {
      const root = rootOf(specifier);
      return root
        ? [kind, root]
        : stub(isRelative(specifier) ? folder : this.#scopeOf(folder), `import ${JSON.stringify(specifier)};`);
    };
    const leading = sure.map((each) => stepTo(each, "file"));
    const later = possible.map(rootOf);
    const steps = [...leading, ...later.flatMap((root): Step[] => (root ? [["file", root]] : []))];
    if (later.includes(undefined) || isDeclarationFile(fileName) || isAmbient(fileName, text)) {
      const { paths, baseUrl } = this.config.options;
      const augmented = augmentedBy(text).filter((each) => /^[.#]/.test(each) || (paths ?? baseUrl));
      return [...steps, ["needed", fileName], ...augmented.map((each) => stepTo(each, "augmented"))];
    }
    // JSX may import its runtime, and any module `tslib`.
    const { importHelpers, jsx } = this.config.options;
    return extension.endsWith("x") || importHelpers || Number(jsx) > 3
      ? [stub(this.#scopeOf(folder), ""), ...steps]
      : steps;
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

  #rootAt(target: string): string | undefined {
    if (this.config.options.moduleSuffixes) return undefined;
    const [, stem, extension] = /^(.*?)(?:\.([cm]?[jt]sx?))?$/s.exec(target)!;
    const first = extension === undefined ? "ts" : (SOURCE_EXTENSIONS[extension]?.[0] ?? extension);
    if (this.#roots.has(`${stem}.${first}`)) return `${stem}.${first}`;
    // A file of an earlier kind would win, even if the tsconfig leaves it out.
    const kinds = extension
      ? [".ts", ".tsx"]
      : [".ts", ".tsx", ".d.ts", ".js", ".jsx", "/package.json", "/index.ts", "/index.tsx"];
    const at =
      first === "ts" && extension !== "ts"
        ? kinds.findIndex((kind) => kind.includes(".ts") && this.#roots.has(stem + kind))
        : -1;
    return at >= 0 && !kinds.slice(0, at).some((kind) => this.#exists(stem + kind)) ? stem + kinds[at]! : undefined;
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
