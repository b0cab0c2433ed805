// Makes generated code pass the checker, by asking it. First each type is settled: written out, or else derived from `T`.
// Then the bodies get the casts that they need.
import { applyToText } from "../apply/text.js";
import type { CompileError } from "../compiler/checker.js";
import type { Edits, Remedy } from "../emit/code.js";
import type { Node } from "../syntax/node.js";
import { isImport } from "../syntax/scope.js";
import { nodeAround } from "../syntax/walk.js";
import type { DraftFile } from "./draft-file.js";
import type { DraftProgram } from "./draft-program.js";
import { isAboutBody, mend } from "./mending.js";
import { polish } from "./polish.js";

/** A cast can uncover the next error, as in `a.b.c`, but not without end. */
const MENDING_ROUNDS = 16;
/** A subclass has a field where the base has an accessor, or the like. */
const HEIR_CODES = [2423, 2424, 2425, 2426, 2610, 2611];
const UNFIT_CODES = [2416, 2420, 2720];
const UNUSED_CODES = [6133, 6192, 6196];

export interface TypedFile {
  readonly draft: DraftFile;
  readonly file: Node;
  readonly edits: Edits;
}

export class Typing {
  readonly #picks = new Map<object, number>();
  readonly #drafts: readonly DraftFile[];

  constructor(
    readonly program: DraftProgram,
    readonly files: readonly TypedFile[],
  ) {
    this.#drafts = files.map(({ draft }) => draft);
  }

  run(): void {
    const { program } = this;
    do this.#write();
    while (this.#settleTypes() || this.#remedyUses());
    program.revise(this.#drafts, polish);
    let open = this.#drafts;
    for (let round = 0; round < MENDING_ROUNDS && open.length > 0; round++) {
      const errors = program.newErrorsIn(open);
      const texts = open.map(({ text }) => text);
      program.revise(open, (file, draft) => mend(file, draft, errors.get(draft)!));
      open = open.filter(({ text }, index) => text !== texts[index]);
    }
  }

  #write(): void {
    for (const { draft, file, edits } of this.files) draft.segments = applyToText(file, edits, { picks: this.#picks });
  }

  /** Moves on to the next option wherever the checker objects to one. */
  #settleTypes(): boolean {
    const rejected = new Set<object>();
    for (const [draft, errors] of this.program.newErrorsIn(this.#drafts)) {
      for (const error of errors.filter((each) => !isAboutBody(each))) {
        const unfit = UNFIT_CODES.includes(error.code) ? this.#untried("implements", this.files, error.message) : [];
        const open =
          unfit[0] ??
          draft
            .segmentAt(error.start)
            .choices?.find(({ decision, options }) => (this.#picks.get(decision) ?? 0) < options.length - 1);
        if (open) rejected.add(open.decision);
      }
    }
    for (const decision of rejected) this.#picks.set(decision, (this.#picks.get(decision) ?? 0) + 1);
    return rejected.size > 0;
  }

  /** Gives a wrapper back more of its former type, where the user's own code has come to miss it. */
  #remedyUses(): boolean {
    const wanted = [...this.program.newErrorsIn(this.program.drafts)].flatMap(([draft, errors]) =>
      errors.filter(({ start }) => draft.segmentAt(start).isCopied).flatMap((error) => this.#remediesFor(error, draft)),
    );
    for (const { decision } of wanted) this.#picks.set(decision, 1);
    return wanted.length > 0;
  }

  #remediesFor({ code, message, start }: CompileError, draft: DraftFile): Remedy[] {
    const kind = HEIR_CODES.includes(code) ? "heir" : UNUSED_CODES.includes(code) ? "unused" : "use";
    // An import that is not used any more is about to go.
    if (
      kind === "unused" &&
      nodeAround(this.program.checker.syntaxOf(draft.fileName)!, start, start + 1).closest(isImport)
    )
      return [];
    const own = this.files.filter((each) => each.draft === draft);
    const named = this.#untried(kind, kind === "unused" ? own : this.files, message);
    return named.length > 0 || kind !== "use" || draft.isGenerated(start) ? named : this.#untried(kind, own);
  }

  /** Those that a message names, or with no message those that have no name. */
  #untried(kind: Remedy["kind"], files: readonly TypedFile[], message?: string): Remedy[] {
    const words = new Set<string | undefined>(
      message === undefined ? [undefined] : message.match(/[\p{ID_Continue}$]+/gu),
    );
    return files
      .flatMap(({ edits }) => edits.remedies)
      .filter((each) => each.kind === kind && words.has(each.name) && !this.#picks.has(each.decision));
  }
}
