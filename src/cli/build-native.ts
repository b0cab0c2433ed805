// TypeScript 7 takes no transformer. So the stock `tsc` builds everything, which keeps its flags, messages, declarations and
// build info, while its API compiles the marked files beside it. Those are written over `tsc`'s in every run, so none goes stale.
import { Store } from "../../transformer/cache/store.js";
import type { Installation } from "../../transformer/compiler/installation.js";
import { NativeCompiler } from "../../transformer/compiler/native-compiler.js";
import { SetupError, type Problem } from "../../transformer/errors.js";
import { remember } from "../../transformer/remember.js";
import type { Project } from "../../transformer/workspace/project.js";
import { MarkedOutputs } from "./marked-outputs.js";
import { MarkedRecord } from "./marked-record.js";
import { readNativeCommand, without } from "./native-arguments.js";
import { NativeProjects } from "./native-projects.js";
import { markersLeftIn } from "./output-files.js";
import { countOf, formatProblems } from "./report.js";
import { runStockTsc } from "./stock-tsc.js";
import { runTsc, type TscRun } from "./tsc-run.js";

const OUTPUTS_SKIPPED = 1;
const OUTPUTS_GENERATED = 2;

/** One build. */
class NativeBuild {
  /** The files that `tsc` says it has written. */
  readonly #emitted = new Set<string>();
  readonly #all: readonly Project[];
  readonly #records: ReadonlyMap<Project, MarkedRecord>;
  readonly #planned = new Map<Project, MarkedOutputs>();

  constructor(
    readonly projects: NativeProjects,
    readonly started: Promise<TscRun> | undefined,
  ) {
    this.#all = projects.all;
    const buildInfoOf = (project: Project): string | undefined => {
      const { options } = project.config;
      const ask = (): string | undefined =>
        projects.compiler.ask((api) => api.getTsBuildInfoEmitOutputFilePath(options));
      const { store } = projects.workspace.cacheOf(project);
      return store ? store.remember(["build info", options], ask) : ask();
    };
    this.#records = new Map(this.#all.map((project) => [project, new MarkedRecord(buildInfoOf(project))]));
  }

  /** Gives `tsc`'s status, and the errors and warnings that are ours. */
  async run(): Promise<{ status: number; problems: Problem[]; warnings: Problem[] }> {
    const { blocked, free } = await this.#findBlocked();
    const args = this.#argumentsFor(free);
    const running = args && this.#tsc(args, this.started);
    // Any other project may read what this run writes.
    if (this.#all.length === 1) this.#plan(this.#all[0]!);
    const { status, output } = (await running) ?? { status: 0, output: "" };
    process.stdout.write(output);
    this.#replanAfterWrites(free);

    const built = free.map((project) => this.#plan(project));
    for (const outputs of built) outputs.write(status === 0, this.#emitted);
    const marked = [...built, ...blocked.map((project) => this.#plan(project))];
    const problems = marked.flatMap((each) => each.problems);
    // A build that is cached has been looked through, unless it emitted only a part.
    const isKnown = built.every(
      ({ isCached, project: { config } }) => isCached && !config.options.incremental && !config.options.composite,
    );
    const left = problems.length === 0 && !isKnown ? markersLeftIn(this.#emitted) : [];
    // Otherwise `tsc` would not write those files again, and the next build would pass.
    if (left.length > 0) for (const record of this.#records.values()) record.discard();
    problems.push(...left);
    if (problems.length === 0 && status === 0) for (const outputs of built) outputs.cache();
    const warnings = marked.flatMap((each) => each.warnings);
    if (blocked.length > 0) return { problems, warnings, status: OUTPUTS_SKIPPED };
    return { problems, warnings, status: status || (problems.length > 0 ? OUTPUTS_GENERATED : 0) };
  }

  /** Under `noEmitOnError`, `tsc` has to wait for our verdict on a project, and that waits for the projects before it. */
  async #findBlocked(): Promise<{ blocked: Project[]; free: Project[] }> {
    const { workspace, command } = this.projects;
    const [blocked, free]: [Project[], Project[]] = [[], []];
    let builtCount = 0;
    for (const project of this.#all) {
      if (workspace.withReferences(project).some((each) => blocked.includes(each))) continue;
      const waits = project.config.options.noEmitOnError && project.config.fileNames.length > 0;
      if (waits && free.length > builtCount) {
        const flags = without(command.solutionFlags!, /^--?(f|force)$/i);
        const { status, output } = await this.#tsc([...flags, ...free.map(({ config }) => config.path!)]);
        // The last run reports every error again.
        if (status === 0) process.stdout.write(output);
        builtCount = free.length;
      }
      (waits && this.#plan(project).problems.length > 0 ? blocked : free).push(project);
    }
    return { blocked, free };
  }

  #replanAfterWrites(projects: readonly Project[]): void {
    if (this.#all.length === 1) return;
    for (const project of projects.filter((each) => this.#planned.has(each))) {
      const { revision } = project;
      project.sweep();
      this.projects.workspace.cacheOf(project).forget();
      if (project.revision !== revision || this.#planned.get(project)!.isCached) this.#planned.delete(project);
    }
  }

  #plan(project: Project): MarkedOutputs {
    return remember(
      this.#planned,
      project,
      () => new MarkedOutputs(project, this.projects.workspace, this.#records.get(project)!),
    );
  }

  /** The arguments with which `tsc` writes only these projects; none if it has nothing to do. */
  #argumentsFor(free: readonly Project[]): readonly string[] | undefined {
    const { args, solutionFlags } = this.projects.command;
    if (free.length === this.#all.length) return args;
    if (!solutionFlags) return [...args, "--noEmit"];
    return free.length > 0 ? [...solutionFlags, ...free.map(({ config }) => config.path!)] : undefined;
  }

  async #tsc(args: readonly string[], started?: Promise<TscRun>): Promise<TscRun> {
    const { installation, pretty } = this.projects;
    const showsEmitted = this.#all.some(({ config }) => config.options.listEmittedFiles);
    const run = await (started ?? runTsc(installation, args, { pretty, showsEmitted }));
    for (const fileName of run.emitted) this.#emitted.add(fileName);
    return run;
  }
}

/** `tsc` says what is wrong with the arguments. Should it take them after all, it has left the markers in. */
async function reportArguments(installation: Installation, args: readonly string[]): Promise<number> {
  const status = await runStockTsc(installation, without(args, /^--?(w|watch)$/i));
  if (status !== 0) return status;
  throw new SetupError("tsc took arguments that its API refuses, so the markers in its output were not compiled.");
}

/** `started` is a run of `tsc` on the whole command line, if one is under way. */
export async function buildNative(
  installation: Installation,
  args: readonly string[],
  started?: Promise<TscRun>,
): Promise<number | undefined> {
  const compiler = new NativeCompiler(installation.manifest);
  const command = readNativeCommand(compiler, args, Store.near(process.cwd(), installation));
  if (command === "no-compilation") return runStockTsc(installation, args);
  if (command === "wrong") return reportArguments(installation, args);
  const projects = new NativeProjects(installation, compiler, command);
  if (command.watch) return (await import("./watch-native.js")).watchNative(projects);
  const { status, problems, warnings } = await new NativeBuild(projects, started).run();
  process.stdout.write(formatProblems([...warnings, ...problems], projects.pretty));
  if (projects.pretty && problems.length > 0) console.log(`Found ${countOf(problems.length)} in markers.\n`);
  return status;
}
