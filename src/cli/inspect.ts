import path from "node:path";
import { parseArgs } from "node:util";
import { expandedText } from "../../transformer/apply/expanded-text.js";
import { isInstalled } from "../../transformer/compiler/packages.js";
import { SetupError } from "../../transformer/errors.js";
import type { Expansion } from "../../transformer/expander.js";
import type { Project } from "../../transformer/workspace/project.js";
import { readSource } from "../../transformer/workspace/sources.js";
import { Workspace } from "../../transformer/workspace/workspace.js";
import { formatProblems, isPretty } from "./report.js";
import { findTsconfig } from "./tsconfig.js";

interface Inspection {
  readonly project: string | undefined;
  readonly files: readonly string[];
  readonly pretty: boolean;
  readonly strict: boolean;
}

function readArguments(args: readonly string[], command: "check" | "expand"): Inspection {
  const spelt = args.flatMap((argument, index) =>
    argument === "--pretty" && !/^(true|false)$/.test(args[index + 1] ?? "") ? [argument, "true"] : [argument],
  );
  try {
    const { values, positionals } = parseArgs({
      args: spelt,
      allowPositionals: command === "expand",
      options: { project: { type: "string", short: "p" }, pretty: { type: "string" }, strict: { type: "boolean" } },
    });
    return {
      project: values.project,
      files: positionals,
      pretty: isPretty(values.pretty && values.pretty === "true"),
      strict: values.strict === true,
    };
  } catch (error) {
    throw new SetupError(`${(error as Error).message.split(". ")[0]}; see --help.`);
  }
}

/** Tells the files that a project itself compiles. */
export function ownFilesOf(project: Project, workspace: Workspace): (fileName: string) => boolean {
  const roots = new Set(project.config.fileNames);
  const referenced = new Set(
    workspace.withReferences(project).flatMap((each) => (each === project ? [] : each.config.fileNames)),
  );
  return (name) => roots.has(name) || !(referenced.has(name) || isInstalled(name));
}

export function expansionsOf(project: Project, workspace: Workspace): Expansion[] {
  return project.config.fileNames.length > 0 ? project.expandAll(ownFilesOf(project, workspace)) : [];
}

function withWorkspace(tsconfig: string | undefined, use: (workspace: Workspace) => number): number {
  const workspace = new Workspace({ tsconfig });
  try {
    return use(workspace);
  } finally {
    workspace.close();
  }
}

function allExpansions(workspace: Workspace, tsconfig: string): Expansion[] {
  const expansions = workspace
    .withReferences(workspace.open(tsconfig))
    .flatMap((project) => expansionsOf(project, workspace));
  return [...new Map(expansions.map((expansion) => [expansion.file.fileName, expansion])).values()];
}

/** Prints the errors and warnings, and gives the exit status. */
function report(
  expansions: readonly Expansion[],
  stream: NodeJS.WriteStream,
  { pretty, strict }: Pick<Inspection, "pretty" | "strict">,
): number {
  const all = expansions.flatMap(({ problems, warnings }) => [...problems, ...warnings]);
  stream.write(formatProblems(all, pretty));
  return all.some(({ severity }) => strict || severity === "error") ? 1 : 0;
}

export function check(args: readonly string[]): number {
  const { project, pretty, strict } = readArguments(args, "check");
  const tsconfig = findTsconfig(project);
  return withWorkspace(tsconfig, (workspace) => {
    return report(allExpansions(workspace, tsconfig), process.stdout, { pretty, strict });
  });
}

export function expand(args: readonly string[]): number {
  const { project, files, pretty, strict } = readArguments(args, "expand");
  const tsconfig = project !== undefined || files.length === 0 ? findTsconfig(project) : undefined;
  return withWorkspace(tsconfig, (workspace) => {
    const named = files.map((fileName) => {
      const text = readSource(fileName);
      if (text === undefined) throw new SetupError(`${fileName} cannot be read.`);
      return { fileName, text, expansion: workspace.expand(fileName, text)?.expansion };
    });
    const shown =
      files.length > 0
        ? named
        : allExpansions(workspace, tsconfig!).map((expansion) => ({
            fileName: expansion.file.fileName,
            text: "",
            expansion,
          }));
    for (const { fileName, text, expansion } of shown) {
      const code = (expansion ? expandedText(expansion).code : text).replace(/^\s*\n/, "").replace(/\n?$/, "\n");
      process.stdout.write(files.length === 1 ? code : `// ${path.relative(process.cwd(), fileName)}\n${code}\n`);
    }
    return report(
      shown.flatMap(({ expansion }) => expansion ?? []),
      process.stderr,
      { pretty, strict },
    );
  });
}
