import fs from "node:fs";
import { shownPath } from "../../transformer/compiler/packages.js";
import type { Problem } from "../../transformer/errors.js";
import type { Expansion } from "../../transformer/expander.js";
import { emitFiles, type OutputFile } from "../../transformer/workspace/native-emit.js";
import type { Project } from "../../transformer/workspace/project.js";
import type { MarkedRecord } from "./marked-record.js";
import { outputProblem, writeOutput } from "./output-files.js";

/** The output of one project's marked files, made while `tsc` runs and written when it has ended. */
export class MarkedOutputs {
  readonly problems: Problem[];
  readonly warnings: readonly Problem[];
  readonly #marked: readonly string[];
  readonly #outputs: ReadonlyMap<string, OutputFile>;

  constructor(
    readonly project: Project,
    readonly expansions: readonly Expansion[],
    readonly record: MarkedRecord,
  ) {
    this.problems = expansions.flatMap(({ problems }) => problems);
    this.warnings = expansions.flatMap(({ warnings }) => warnings);
    this.#marked = expansions.map(({ file }) => file.fileName);
    const inProgram = (name: string): boolean =>
      project.compiler.surviving(() => project.expander.checker.fileNames().includes(name));
    const formerlyMarked = record.previous.filter((name) => !this.#marked.includes(name) && inProgram(name));
    this.#outputs = emitFiles(project, [...this.#marked, ...formerlyMarked], expansions);
  }

  /** Writes over what `tsc` has written or kept. After a failure, a file that it has declined to write is left alone. */
  write(succeeded: boolean, emitted: ReadonlySet<string>): void {
    const { noEmit, noEmitOnError } = this.project.config.options;
    const mayHaveDeclined = !succeeded && Boolean(noEmitOnError);
    for (const [fileName, output] of this.#outputs) {
      const isThere = fs.existsSync(fileName);
      if (isThere && (!mayHaveDeclined || emitted.has(fileName)))
        this.problems.push(...writeOutput(fileName, output, this.expansions));
      else if (succeeded && this.#marked.includes(output.sourceFileName) && !fileName.endsWith(".map"))
        this.problems.push(outputProblem(output, this.expansions, `tsc has not written ${shownPath(fileName)}.`));
    }
    const isComplete = !mayHaveDeclined && !noEmit;
    this.record.save(isComplete ? this.#marked : [...new Set([...this.record.previous, ...this.#marked])]);
  }
}
