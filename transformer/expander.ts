import type { Checker } from "./compiler/checker.js";
import { remember } from "./remember.js";
import type { Edits } from "./emit/code.js";
import { emitFile } from "./emit/file.js";
import type { Problem } from "./errors.js";
import { MarkerNames } from "./find/marker-names.js";
import { findMarkers } from "./find/markers.js";
import { planFile, type PlanOptions } from "./plan/file.js";
import type { Node } from "./syntax/node.js";

/** What the markers of one file become. */
export interface Expansion {
  readonly file: Node;
  readonly edits: Edits;
  readonly problems: readonly Problem[];
}

export function isDeclarationFile(fileName: string): boolean {
  return /\.d\.([^./]+\.)?[cm]?ts$/.test(fileName);
}

/** find → plan → emit, for the files of one state of one program. Every host comes through here. */
export class Expander {
  readonly #expansions = new Map<string, Expansion | undefined>();
  readonly #names: MarkerNames;

  constructor(
    readonly checker: Checker,
    readonly options: PlanOptions = {},
  ) {
    this.#names = new MarkerNames(checker);
  }

  /** None for a file without markers. */
  expand(fileName: string): Expansion | undefined {
    return remember(this.#expansions, fileName, () => {
      const { checker } = this;
      const file = this.#mayHaveMarkers(fileName) ? checker.syntaxOf(fileName) : undefined;
      const uses = file ? findMarkers(file, this.#names, checker) : [];
      if (!file || uses.length === 0) return undefined;
      const plan = planFile(file, uses, checker, this.options);
      return { file, edits: emitFile(plan), problems: plan.problems };
    });
  }

  expandAll(fileNames: readonly string[]): Expansion[] {
    const candidates = fileNames.filter((fileName) => this.#mayHaveMarkers(fileName));
    if (candidates.length > 0) this.checker.prefetchFiles(candidates);
    return candidates.flatMap((fileName) => this.expand(fileName) ?? []);
  }

  #mayHaveMarkers(fileName: string): boolean {
    return (
      !isDeclarationFile(fileName) && !fileName.endsWith(".json") && this.#names.mayBeIn(this.checker.textOf(fileName))
    );
  }
}
