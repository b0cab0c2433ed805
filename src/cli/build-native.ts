// TypeScript 7 takes no transformer. So the stock `tsc` builds everything, which keeps its flags, messages, declarations and
// build info, while its API compiles the marked files beside it. Those are written over `tsc`'s in every run, so none goes stale.
import type { Installation } from "../../transformer/compiler/installation.js";
import { NativeCompiler } from "../../transformer/compiler/native-compiler.js";
import type { Problem } from "../../transformer/errors.js";
import type { Project } from "../../transformer/workspace/project.js";
import { Workspace } from "../../transformer/workspace/workspace.js";
import { expansionsOf } from "./inspect.js";
import { readNativeCommand, type NativeCommand } from "./native-arguments.js";
import { MarkedOutputs } from "./marked-outputs.js";
import { MarkedRecord } from "./marked-record.js";
import { countOf, formatProblems, isPretty } from "./report.js";
import { runStockTsc } from "./stock-tsc.js";

const OUTPUTS_SKIPPED = 1;
const OUTPUTS_GENERATED = 2;

interface RunOptions {
  readonly moreArgs?: readonly string[];
  /** Makes the build incremental, with its state in this file. */
  readonly buildInfo?: string | undefined;
  readonly onOutput?: (text: string) => void;
}

export class NativeBuild {
  readonly workspace: Workspace;

  constructor(
    readonly installation: Installation,
    readonly compiler: NativeCompiler,
    readonly command: NativeCommand,
  ) {
    this.workspace = new Workspace({ compiler, overrides: command.options });
  }

  get projects(): Project[] {
    const { workspace, command } = this;
    if (command.fileNames.length > 0) return [workspace.openLoose(process.cwd(), command.fileNames, command.options)];
    const roots = command.tsconfigs.map((tsconfig) => workspace.open(tsconfig));
    return command.solutionFlags ? [...new Set(roots.flatMap((root) => workspace.withReferences(root)))] : roots;
  }

  get pretty(): boolean {
    return isPretty(
      this.command.options.pretty ??
        (this.command.solutionFlags ? undefined : this.workspace.projects[0]?.config.options.pretty),
    );
  }

  /** One build. Gives `tsc`'s status for it, and the errors and warnings that are ours. */
  async run({ moreArgs = [], buildInfo, onOutput }: RunOptions = {}): Promise<{
    status: number;
    problems: Problem[];
    warnings: Problem[];
  }> {
    const { projects, compiler, workspace } = this;
    const ownState = buildInfo ? ["--incremental", "--tsBuildInfoFile", buildInfo] : [];
    const tsc = (args: readonly string[]): Promise<number> =>
      runStockTsc(this.installation, [...args, ...moreArgs, ...ownState], onOutput);
    const records = projects.map(
      ({ config }) =>
        new MarkedRecord(buildInfo ?? compiler.native.api.getTsBuildInfoEmitOutputFilePath(config.options)),
    );
    // Under `noEmitOnError`, `tsc` has to wait for our verdict.
    const early = projects.some(({ config }) => config.options.noEmitOnError) ? undefined : tsc(this.command.args);
    const marked = projects.map(
      (project, index) => new MarkedOutputs(project, expansionsOf(project, workspace), records[index]!),
    );
    const blocked = marked.filter((each) => each.isBlocked).map(({ project }) => project);
    const args = this.#argumentsAround(blocked);
    const status = await (early ?? (args ? tsc(args) : 0));

    for (const outputs of marked) outputs.write(status === 0 && blocked.length === 0);
    const problems = marked.flatMap((each) => each.problems);
    const warnings = marked.flatMap((each) => each.warnings);
    if (blocked.length > 0) return { problems, warnings, status: OUTPUTS_SKIPPED };
    return { problems, warnings, status: status || (problems.length > 0 ? OUTPUTS_GENERATED : 0) };
  }

  /** The arguments with which `tsc` writes nothing for the blocked projects; none if it has nothing left to do. */
  #argumentsAround(blocked: readonly Project[]): readonly string[] | undefined {
    const { args, solutionFlags } = this.command;
    if (blocked.length === 0) return args;
    if (!solutionFlags) return [...args, "--noEmit"];
    const free = this.projects.filter(
      (project) => !this.workspace.withReferences(project).some((each) => blocked.includes(each)),
    );
    return free.length > 0 ? [...solutionFlags, ...free.map(({ config }) => config.path!)] : undefined;
  }
}

export async function buildNative(installation: Installation, args: readonly string[]): Promise<number | undefined> {
  const compiler = new NativeCompiler(installation.manifest);
  const command = readNativeCommand(compiler, args);
  if (!command) return runStockTsc(installation, args);
  const build = new NativeBuild(installation, compiler, command);
  if (command.watch) return (await import("./watch-native.js")).watchNative(build);
  const { status, problems, warnings } = await build.run();
  process.stdout.write(formatProblems([...warnings, ...problems], build.pretty));
  if (build.pretty && problems.length > 0) console.log(`Found ${countOf(problems.length)} in markers.\n`);
  return status;
}
