// Whatever follows a watcher's output runs it at once, so `tsc` may not write JavaScript here, even for a moment.
// It checks types and writes declarations, and the API emits the rest.
import type { Problem } from "../../transformer/errors.js";
import { PACKAGE_NAME } from "../../transformer/find/marker-names.js";
import { isDeclarationFile } from "../../transformer/syntax/file-names.js";
import { emitFiles } from "../../transformer/workspace/native-emit.js";
import { callsLeftOf, traceOf } from "../../transformer/workspace/outcome.js";
import type { Project } from "../../transformer/workspace/project.js";
import { expansionsOf, ownFilesOf } from "./own-files.js";
import type { NativeProjects } from "./native-projects.js";
import { writeOutput } from "./output-files.js";
import { runStockTsc } from "./stock-tsc.js";

export interface Report {
  /** What `tsc` has printed. */
  readonly output: string;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** Whether `noEmitOnError` has held the output back for an error of ours. */
  readonly isBlocked: boolean;
}

/** One project under `--watch` on TypeScript 7. */
export class WatchedProject {
  #last: { readonly revision: number; readonly report: Report } | undefined;

  /** `buildInfo` is for a project that keeps no state of its own. */
  constructor(
    readonly projects: NativeProjects,
    readonly project: Project,
    readonly buildInfo: string,
  ) {}

  async build(): Promise<Report> {
    const { project } = this;
    // The projects before this one have just been built.
    project.sweep();
    const hadErrors = this.#last && (this.#last.report.output !== "" || this.#last.report.problems.length > 0);
    // An import of another project's output may be found by now.
    if (hadErrors && this.projects.command.solutionFlags) project.reload(project.config);
    const { revision } = project;
    if (this.#last?.revision !== revision || hadErrors) this.#last = { revision, report: await this.#build() };
    return this.#last.report;
  }

  async #build(): Promise<Report> {
    const { project, projects } = this;
    const { fileNames, options } = project.config;
    const early = options.noEmitOnError ? undefined : this.#check(false);
    const expansions = expansionsOf(project, projects.workspace);
    const problems = expansions.flatMap((expansion) => expansion.problems);
    const isBlocked = Boolean(options.noEmitOnError) && problems.length > 0;
    const checking = early ?? this.#check(isBlocked);
    const isOwn = ownFilesOf(project, projects.workspace);
    const all = fileNames.length > 0 ? project.compiler.surviving(() => project.expander.checker.fileNames()) : [];
    const emitted = isBlocked ? [] : all.filter((name) => !isDeclarationFile(name) && isOwn(name));
    const outputs = emitFiles(project, emitted, expansions);
    const { status, output } = await checking;

    const bySource = new Map(expansions.map((expansion) => [expansion.file.fileName, expansion]));
    const marked = expansions.map(traceOf);
    const unfinished = new Set<string>();
    for (const [name, { text, sourceFileName }] of outputs) {
      const expansion = bySource.get(sourceFileName);
      const isUnplanned = expansion?.problems.length && expansion.edits.replacements.size === 0;
      const mayHold = !name.endsWith(".map") && (expansion || text.includes(PACKAGE_NAME));
      if (isUnplanned || (mayHold && callsLeftOf(expansion && traceOf(expansion), text).length > 0))
        unfinished.add(sourceFileName);
    }
    for (const [name, file] of status !== 0 && options.noEmitOnError ? [] : outputs)
      if (!unfinished.has(file.sourceFileName)) problems.push(...writeOutput(name, file, marked));
    return { output, problems, warnings: expansions.flatMap(({ warnings }) => warnings), isBlocked };
  }

  async #check(isBlocked: boolean): Promise<{ status: number; output: string }> {
    const { installation, command, pretty } = this.projects;
    const { path, options } = this.project.config;
    const declares = (options.declaration || options.composite) && !options.noEmit && !isBlocked;
    const args = [
      ...(command.projectFlags ? [...command.projectFlags, "--project", path!] : command.args),
      ...(options.incremental || options.composite ? [] : ["--incremental", "--tsBuildInfoFile", this.buildInfo]),
      ...[declares ? "--emitDeclarationOnly" : "--noEmit", "--pretty", String(pretty)],
    ];
    let output = "";
    const status = await runStockTsc(installation, args, (text) => (output += text));
    return { status, output: output.replace(/^\s*Found \d+ errors?\b[^]*/m, "\n") };
  }
}
