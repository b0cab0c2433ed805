import type { Checker, CompileError } from "../compiler/checker.js";
import type { Config, Program } from "../compiler/compiler.js";
import type { Node } from "../syntax/node.js";
import type { Project } from "../workspace/project.js";
import { Sources } from "../workspace/sources.js";
import type { DraftFile, TextEdit } from "./draft-file.js";

/** A project's program as it would be with some drafts in place of their files. */
export class DraftProgram {
  readonly #sources = new Sources();
  readonly #program: Program;
  readonly #config: Config;
  readonly #original: Checker;
  readonly #earlierErrors = new Map<string, readonly CompileError[]>();
  #checker: Checker | undefined;

  constructor(
    project: Project,
    readonly drafts: readonly DraftFile[],
    earlier: ReadonlyMap<string, string> = new Map(),
  ) {
    for (const [fileName, text] of earlier) this.#sources.overlays.set(fileName, text);
    const config = project.programConfig;
    this.#config = {
      ...config,
      // A file may be in the program only through an import that is dropped.
      fileNames: [...new Set([...config.fileNames, ...drafts.map(({ fileName }) => fileName)])],
      options: config.options.noCheck ? { ...config.options, noCheck: false } : config.options,
    };
    this.#original = project.expander.checker;
    this.#program = project.compiler.createProgram(this.#sources);
  }

  /** It sees the drafts as they are now. */
  get checker(): Checker {
    const { overlays } = this.#sources;
    const changed = this.drafts.filter(({ fileName, text, source }) => text !== (overlays.get(fileName) ?? source));
    for (const { fileName, text } of changed) overlays.set(fileName, text);
    if (!this.#checker || changed.length > 0)
      this.#checker = this.#program.load(this.#config, this.#checker && changed.map(({ fileName }) => fileName));
    return this.#checker;
  }

  /** Edits each draft, by its parsed text. Says whether there was anything to do. */
  revise(
    drafts: readonly DraftFile[],
    editsOf: (file: Node, draft: DraftFile, checker: Checker) => readonly TextEdit[],
  ): boolean {
    const { checker } = this;
    const all = drafts.map((draft) => {
      const file = checker.syntaxOf(draft.fileName);
      return file ? editsOf(file, draft, checker) : [];
    });
    drafts.forEach((draft, index) => all[index]!.length > 0 && draft.edit(all[index]!));
    return all.some(({ length }) => length > 0);
  }

  /** The errors that the user's own files do not have. */
  newErrorsIn(drafts: readonly DraftFile[]): Map<DraftFile, CompileError[]> {
    const errors = this.checker.errorsIn(drafts.map(({ fileName }) => fileName));
    const isCopied = (draft: DraftFile, { start }: CompileError): boolean => draft.segmentAt(start).isCopied;
    const unknown = drafts.filter(
      (draft) =>
        !this.#earlierErrors.has(draft.fileName) && errors.get(draft.fileName)?.some((each) => isCopied(draft, each)),
    );
    for (const [name, found] of this.#original.errorsIn(unknown.map(({ fileName }) => fileName)))
      this.#earlierErrors.set(name, found);
    const isNew = (draft: DraftFile, error: CompileError): boolean =>
      !isCopied(draft, error) ||
      !this.#earlierErrors
        .get(draft.fileName)
        ?.some(({ code, start }) => code === error.code && start === draft.originAt(error.start));
    return new Map(
      drafts.map((draft) => [draft, errors.get(draft.fileName)?.filter((each) => isNew(draft, each)) ?? []]),
    );
  }

  close(): void {
    this.#program.close();
  }
}
