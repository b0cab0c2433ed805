import fs from "node:fs";
import { shownPath } from "../../transformer/compiler/packages.js";
import type { Problem } from "../../transformer/errors.js";
import type * as Emit from "../../transformer/workspace/native-emit.js";
import { traceOf } from "../../transformer/workspace/outcome.js";
import { canBeCached } from "../../transformer/workspace/project-cache.js";
import type { Project } from "../../transformer/workspace/project.js";
import type { Workspace } from "../../transformer/workspace/workspace.js";
import type { MarkedRecord } from "./marked-record.js";
import { outputProblem, writeOutput, type Marked } from "./output-files.js";
import { expansionsOf } from "./own-files.js";

const KEY = "outputs";

interface Made {
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly marked: readonly Marked[];
  readonly outputs: readonly (readonly [string, Emit.OutputFile])[];
}

function make(project: Project, workspace: Workspace, previous: readonly string[]): Made & { canBeCached: boolean } {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a build that the cache serves does not need it
  const { emitFiles } = require("../../transformer/workspace/native-emit.js") as typeof Emit;
  project.keep(previous);
  const expansions = expansionsOf(project, workspace);
  const marked = expansions.map(traceOf).map(({ fileName, first }) => ({ fileName, first }));
  const inProgram = new Set(
    previous.length > 0 ? project.compiler.surviving(() => project.expander.checker.fileNames()) : [],
  );
  const emitted = new Set([
    ...marked.map(({ fileName }) => fileName),
    ...previous.filter((name) => inProgram.has(name)),
  ]);
  return {
    problems: expansions.flatMap(({ problems }) => problems),
    warnings: expansions.flatMap(({ warnings }) => warnings),
    marked,
    outputs: [...emitFiles(project, [...emitted], expansions)],
    canBeCached: project.isLoaded && emitted.size === marked.length && expansions.every(canBeCached),
  };
}

/** The output of one project's marked files, made while `tsc` runs and written when it has ended. */
export class MarkedOutputs {
  readonly problems: Problem[];
  readonly warnings: readonly Problem[];
  readonly isCached: boolean;
  readonly #made: Made;
  readonly #isToBeCached: boolean;

  constructor(
    readonly project: Project,
    readonly workspace: Workspace,
    readonly record: MarkedRecord,
  ) {
    const cached = workspace.cacheOf(project).read<Made>(KEY)?.value;
    const names = new Set(cached?.marked.map(({ fileName }) => fileName));
    // A file that has lost its markers has to be emitted once more.
    this.isCached = cached !== undefined && record.previous.every((name) => names.has(name));
    const made = this.isCached ? undefined : make(project, workspace, record.previous);
    this.#made = made ?? cached!;
    this.#isToBeCached = made?.canBeCached === true;
    this.problems = [...this.#made.problems];
    this.warnings = this.#made.warnings;
  }

  /** Call once the whole build is known to hold no marker. */
  cache(): void {
    if (this.#isToBeCached) this.workspace.cacheOf(this.project).write(KEY, this.#made);
  }

  /** Writes over what `tsc` has written or kept. After a failure, a file that it has declined to write is left alone. */
  write(succeeded: boolean, emitted: ReadonlySet<string>): void {
    const { noEmit, noEmitOnError } = this.project.config.options;
    const { marked, outputs } = this.#made;
    const names = new Set(marked.map(({ fileName }) => fileName));
    const mayHaveDeclined = !succeeded && Boolean(noEmitOnError);
    for (const [fileName, output] of outputs) {
      const isThere = fs.existsSync(fileName);
      if (isThere && (!mayHaveDeclined || emitted.has(fileName)))
        this.problems.push(...writeOutput(fileName, output, marked));
      else if (succeeded && names.has(output.sourceFileName) && !fileName.endsWith(".map"))
        this.problems.push(outputProblem(output, marked, `tsc has not written ${shownPath(fileName)}.`));
    }
    const isComplete = !mayHaveDeclined && !noEmit;
    this.record.save(isComplete ? [...names] : [...new Set([...this.record.previous, ...names])]);
  }
}
