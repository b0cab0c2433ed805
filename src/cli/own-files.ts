import { isInstalled } from "../../transformer/compiler/packages.js";
import type { Expansion } from "../../transformer/expander.js";
import type { Project } from "../../transformer/workspace/project.js";
import type { Workspace } from "../../transformer/workspace/workspace.js";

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
