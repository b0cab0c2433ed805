// The files that `expand` and `eject` work on, by project.
import { canonicalPath, readSource } from "../../transformer/compiler/disk.js";
import type { Ejection } from "../../transformer/eject/ejection.js";
import { SetupError } from "../../transformer/errors.js";
import { remember } from "../../transformer/remember.js";
import type { Project } from "../../transformer/workspace/project.js";
import type { Workspace } from "../../transformer/workspace/workspace.js";
import { ownFilesOf } from "./own-files.js";

export type Selection = Omit<Ejection, "removes">;

/** A linked package is another project's to eject. */
function filesOf(project: Project, workspace: Workspace, keepsLinked = false): string[] {
  const roots = new Set(project.programConfig.fileNames);
  if (roots.size === 0) return [];
  const { checker } = project.expander;
  const own = checker.fileNames().filter(ownFilesOf(project, workspace));
  return keepsLinked ? own : own.filter((name) => roots.has(name) || !checker.isExternal(name));
}

function select(project: Project, chosen: readonly string[], all: readonly string[]): Selection {
  const names = new Set(chosen);
  const expansions = chosen.length > 0 ? project.expandAll((name) => names.has(name)) : [];
  return { project, chosen, expansions, others: all.filter((name) => !names.has(name)) };
}

/** Every file of a project and of those that it references. One that several have goes with the first. */
export function selectAll(workspace: Workspace, tsconfig: string, keepsLinked = false): Selection[] {
  const seen = new Set<string>();
  return workspace.withReferences(workspace.open(tsconfig)).map((project) => {
    const chosen = filesOf(project, workspace, keepsLinked).filter((name) => !seen.has(name));
    for (const name of chosen) seen.add(name);
    return select(project, chosen, []);
  });
}

export function selectNamed(workspace: Workspace, files: readonly string[]): Selection[] {
  const byProject = new Map<Project, Set<string>>();
  for (const written of files) {
    const fileName = canonicalPath(written);
    const text = readSource(fileName);
    if (text === undefined) throw new SetupError(`${written} cannot be read.`);
    if (!workspace.suspects.isCompiled(fileName)) continue;
    const project = workspace.projectOf(fileName);
    // This adds a file that the tsconfig leaves out to the program.
    project.expand(fileName, text);
    remember(byProject, project, () => new Set()).add(fileName);
  }
  return [...byProject].map(([project, names]) => select(project, [...names], filesOf(project, workspace)));
}
