import type { Installation } from "../../transformer/compiler/installation.js";
import type { NativeCompiler } from "../../transformer/compiler/native-compiler.js";
import { shellFolder } from "../../transformer/compiler/packages.js";
import type { Project } from "../../transformer/workspace/project.js";
import { Workspace } from "../../transformer/workspace/workspace.js";
import type { NativeCommand } from "./native-arguments.js";
import { isPretty } from "./report.js";
import { AS_TSC_READS } from "./tsconfig.js";

/** The projects of a command line, seen as the stock `tsc` 7 sees them. */
export class NativeProjects {
  readonly workspace: Workspace;

  constructor(
    readonly installation: Installation,
    readonly compiler: NativeCompiler,
    readonly command: NativeCommand,
  ) {
    const overrides = { ...command.options, ...AS_TSC_READS };
    // The watcher emits every file itself. And without a tsconfig, all the files decide where each one's output goes.
    const isWhole = command.watch || command.fileNames.length > 0;
    this.workspace = new Workspace({ compiler, installation, overrides, isWhole, cache: !isWhole, keepsLinks: true });
  }

  /** In the order in which they are built. */
  get all(): Project[] {
    const { workspace, command } = this;
    if (command.fileNames.length > 0) return [workspace.openLoose(shellFolder(), command.fileNames, command.options)];
    const roots = command.tsconfigs.map((tsconfig) => workspace.open(tsconfig));
    return command.solutionFlags ? [...new Set(roots.flatMap((root) => workspace.withReferences(root)))] : roots;
  }

  get pretty(): boolean {
    return isPretty(
      this.command.options.pretty ?? (this.command.solutionFlags ? undefined : this.all[0]!.config.options.pretty),
    );
  }
}
