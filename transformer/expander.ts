import { expandedText, type ExpandedText } from "./apply/expanded-text.js";
import type { Checker } from "./compiler/checker.js";
import type { FilePlan } from "./plan/plan.js";
import { remember } from "./remember.js";
import { noEdits, type Edits } from "./emit/code.js";
import { emitFile } from "./emit/file.js";
import { problemAt, type Problem } from "./errors.js";
import { MarkerNames, PACKAGE_NAME } from "./find/marker-names.js";
import { findMarkers, findMentions, type MarkerUse } from "./find/markers.js";
import { findUnresolved } from "./find/unresolved.js";
import { planFile, type PlanOptions } from "./plan/file.js";
import { WILDCARD_DECLARATION, wildcardWarnings } from "./plan/compare/wildcard-types.js";
import { callOf } from "./syntax/expressions.js";
import { isDeclarationFile } from "./syntax/file-names.js";
import type { Node } from "./syntax/node.js";
import { importedNames } from "./syntax/scope.js";

/** What the markers of one file become. */
export interface Expansion {
  readonly file: Node;
  readonly uses: readonly MarkerUse[];
  readonly edits: Edits;
  /** None if the file could not be planned at all. */
  readonly plan?: FilePlan;
  /** The file with the edits made, where that has been needed already. */
  readonly text?: ExpandedText;
  /** The errors, which fail the build. */
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

/** A fault of ours must fail the build with a location, and must not end a watcher. */
function failure(file: Node, uses: readonly MarkerUse[], error: unknown): Expansion {
  const problem = problemAt(
    "internal",
    uses[0]!.reference,
    `The markers of this file could not be compiled: ${String(error)}.`,
  );
  return { file, uses, edits: noEdits(), problems: [problem], warnings: [] };
}

/** find → plan → emit, for the files of one state of one program. Every host comes through here. */
export class Expander {
  readonly #expansions = new Map<string, Expansion | undefined>();
  readonly #mentions = new Map<Node, Node[]>();
  readonly names: MarkerNames;
  readonly #hasWildcards: boolean;

  constructor(
    readonly checker: Checker,
    readonly options: PlanOptions = {},
  ) {
    const texts = checker.fileNames().map((name) => checker.textOf(name));
    this.names = new MarkerNames(texts);
    this.#hasWildcards = texts.some((text) => WILDCARD_DECLARATION.test(text));
  }

  /** None for a file without markers. */
  expand(fileName: string): Expansion | undefined {
    return remember(this.#expansions, fileName, () => this.#verified(this.#draft(fileName)));
  }

  /** A remote compiler is quicker with many files at once. */
  expandAll(fileNames: readonly string[]): Expansion[] {
    const unknown = fileNames.filter((name) => !this.#expansions.has(name));
    this.#prefetch(unknown);
    const drafts = unknown.map((name) => [name, this.#draft(name)] as const);
    this.checker.prefetch?.texts(
      new Map(drafts.flatMap(([name, draft]) => (draft?.text ? [[name, draft.text.code]] : []))),
    );
    for (const [name, draft] of drafts) this.#expansions.set(name, this.#verified(draft));
    return fileNames.flatMap((fileName) => this.expand(fileName) ?? []);
  }

  #draft(fileName: string): Expansion | undefined {
    const { checker } = this;
    const file = this.#mayHaveMarkers(fileName) ? checker.syntaxOf(fileName) : undefined;
    if (!file) return undefined;
    const mentions = this.#mentionsIn(file);
    const uses = findMarkers(mentions, checker);
    const unsure = findUnresolved(file, mentions, uses, checker);
    if (unsure.length > 0) return { file, uses, edits: noEdits(), problems: unsure, warnings: [] };
    if (uses.length === 0) return undefined;
    try {
      const plan = planFile(file, uses, checker, this.options);
      const edits = emitFile(plan);
      const warnings = [...plan.warnings, ...(this.#hasWildcards ? wildcardWarnings(uses, checker) : [])];
      return { file, uses, edits, plan, text: expandedText({ file, edits }), problems: plan.problems, warnings };
    } catch (error) {
      return failure(file, uses, error);
    }
  }

  /** The text is parsed once more, so that a fault of ours is never output. */
  #verified(draft: Expansion | undefined): Expansion | undefined {
    if (!draft?.text || draft.problems.some(({ code }) => code === "bad-source")) return draft;
    try {
      const syntaxError = this.checker.syntaxErrorInText(draft.file.fileName, draft.text.code);
      if (syntaxError) throw new SyntaxError(`the generated code does not parse (${syntaxError})`);
      return draft;
    } catch (error) {
      return failure(draft.file, draft.uses, error);
    }
  }

  /** Asks a remote compiler, for many files together, what planning them will most likely ask. */
  #prefetch(fileNames: readonly string[]): void {
    const { checker } = this;
    const candidates = checker.prefetch ? fileNames.filter((name) => this.#mayHaveMarkers(name)) : [];
    if (!checker.prefetch || candidates.length === 0) return;
    checker.prefetch.files(candidates);
    const files = candidates.flatMap((fileName) => checker.syntaxOf(fileName) ?? []);
    const mentions = files.flatMap((file) => this.#mentionsIn(file));
    const imported = files.flatMap((file) =>
      file
        .list("statements")
        .filter((each) => each.is("ImportDeclaration"))
        .flatMap(importedNames),
    );
    checker.prefetch.names([...mentions, ...imported.filter((name) => this.names.has(name.value))]);
    const calls = findMarkers(mentions, checker).flatMap(({ reference }) => callOf(reference) ?? []);
    const classes = calls.flatMap((call) => call.closest((node) => node.is("ClassDeclaration")) ?? []);
    checker.prefetch.types(
      calls.flatMap((call) => call.list("typeArguments")),
      [...new Set(classes)],
    );
  }

  /** Whether a file may have a marker's name, or the package's, anywhere. */
  mayNameMarker(fileName: string): boolean {
    const text = this.checker.textOf(fileName);
    return this.names.mayBeIn(text) || text.includes(PACKAGE_NAME);
  }

  #mentionsIn(file: Node): Node[] {
    return remember(this.#mentions, file, () => findMentions(file, this.names));
  }

  #mayHaveMarkers(fileName: string): boolean {
    return (
      !isDeclarationFile(fileName) && !fileName.endsWith(".json") && this.names.mayBeIn(this.checker.textOf(fileName))
    );
  }
}
