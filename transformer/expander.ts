import type { Checker } from "./compiler/checker.js";
import { remember } from "./remember.js";
import { noEdits, type Edits } from "./emit/code.js";
import { emitFile } from "./emit/file.js";
import { problemAt, type Problem } from "./errors.js";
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
      try {
        const plan = planFile(file, uses, checker, this.options);
        return { file, edits: emitFile(plan), problems: plan.problems };
      } catch (error) {
        // A fault of ours must fail the build with a location, and must not end a watcher.
        const problem = problemAt(
          "internal",
          uses[0]!.reference,
          `The markers of this file could not be compiled: ${String(error)}.`,
        );
        return { file, edits: noEdits(), problems: [problem] };
      }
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
