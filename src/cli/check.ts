import { Workspace } from "../../transformer/workspace/workspace.js";
import { readArguments } from "./arguments.js";
import { expansionsOf } from "./own-files.js";
import { problemsOf, report } from "./report.js";
import { findTsconfig } from "./tsconfig.js";

export function check(args: readonly string[]): number {
  const command = readArguments(args, "check");
  const tsconfig = findTsconfig(command.project);
  const workspace = new Workspace({ tsconfig });
  try {
    const all = workspace.withReferences(workspace.open(tsconfig)).flatMap((each) => expansionsOf(each, workspace));
    const expansions = new Map(all.map((expansion) => [expansion.file.fileName, expansion]));
    return report(problemsOf([...expansions.values()]), process.stdout, command);
  } finally {
    workspace.close();
  }
}
