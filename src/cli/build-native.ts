// TypeScript 7 takes no transformer. So the stock `tsc` builds everything, which keeps its flags, messages, declarations and
// build info, while its API compiles the marked files beside it. Those are written over `tsc`'s in every run, so none goes stale.
import fs from "node:fs";
import type { Installation } from "../../transformer/compiler/installation.js";
import { NativeCompiler } from "../../transformer/compiler/native-compiler.js";
import type { Problem } from "../../transformer/errors.js";
import type { Project } from "../../transformer/workspace/project.js";
import { stampOf } from "../../transformer/workspace/sources.js";
import { Workspace } from "../../transformer/workspace/workspace.js";
import { expansionsOf } from "./inspect.js";
import { readNativeCommand, type NativeCommand } from "./native-arguments.js";
import { emitMarked, writeOutput } from "./native-outputs.js";
import { countOf, formatProblems, isPretty } from "./report.js";
import { runStockTsc } from "./stock-tsc.js";

const OUTPUTS_SKIPPED = 1;
const OUTPUTS_GENERATED = 2;

interface Marked {
  readonly project: Project;
  readonly problems: readonly Problem[];
  readonly outputs: ReadonlyMap<string, string>;
}

export class NativeBuild {
  readonly workspace: Workspace;

  constructor(
    readonly installation: Installation,
    compiler: NativeCompiler,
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

  /** One build. Gives `tsc`'s status for it, and the errors that are ours. */
  async run(
    moreArgs: readonly string[] = [],
    onOutput?: (text: string) => void,
  ): Promise<{ status: number; problems: Problem[] }> {
    const { projects } = this;
    const tsc = (args: readonly string[]): Promise<number> =>
      runStockTsc(this.installation, [...args, ...moreArgs], onOutput);
    // Under `noEmitOnError`, `tsc` has to wait for our verdict.
    const isGuarded = projects.some(({ config }) => config.options.noEmitOnError);
    const early = isGuarded ? undefined : tsc(this.command.args);
    const marked = projects.map((project): Marked => {
      const expansions = expansionsOf(project, this.workspace);
      return {
        project,
        problems: expansions.flatMap(({ problems }) => problems),
        outputs: emitMarked(project, expansions),
      };
    });
    const blocked = marked
      .filter(({ project, problems }) => problems.length > 0 && project.config.options.noEmitOnError)
      .map(({ project }) => project);
    const stamps = new Map(
      isGuarded ? marked.flatMap(({ outputs }) => [...outputs.keys()].map((name) => [name, stampOf(name)])) : [],
    );
    const args = this.#argumentsAround(blocked);
    const status = await (early ?? (args ? tsc(args) : 0));

    for (const { project, outputs } of marked) {
      const mayBeSkipped = project.config.options.noEmitOnError && (status !== 0 || blocked.length > 0);
      for (const [fileName, text] of outputs) {
        if (mayBeSkipped ? stampOf(fileName) !== stamps.get(fileName) : fs.existsSync(fileName))
          writeOutput(fileName, text);
      }
    }
    const problems = marked.flatMap((each) => each.problems);
    if (blocked.length > 0) return { problems, status: OUTPUTS_SKIPPED };
    return { problems, status: status || (problems.length > 0 ? OUTPUTS_GENERATED : 0) };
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
  const { status, problems } = await build.run();
  process.stdout.write(formatProblems(problems, build.pretty));
  if (build.pretty && problems.length > 0) console.log(`Found ${countOf(problems.length)} in markers.\n`);
  return status;
}
