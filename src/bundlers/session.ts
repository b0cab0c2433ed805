import { createFilter } from "unplugin-utils";
import { expandedText, type ExpandedText } from "../../transformer/apply/expanded-text.js";
import type { Problem } from "../../transformer/errors.js";
import { isDeclarationFile } from "../../transformer/expander.js";
import type { Project } from "../../transformer/workspace/project.js";
import { Workspace, type Extent } from "../../transformer/workspace/workspace.js";
import type { PluginOptions } from "./options.js";

export interface Transformed extends ExpandedText {
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** The files whose change may change this one's code. */
  dependencies(): readonly string[];
}

interface Served {
  readonly text: string;
  readonly project: Project;
  readonly result: Transformed;
  readonly revision: number;
}

export const SCRIPT = /\.[cm]?[jt]sx?$/;

/** One plugin instance's programs, and the marked files that it has handed to its bundler. */
export class Session {
  readonly workspace: Workspace;
  readonly #filter: (fileName: string) => boolean;
  readonly #served = new Map<string, Served>();

  constructor({ tsconfig, include = /\.[cm]?tsx?$/, exclude = /[\\/]node_modules[\\/]/ }: PluginOptions = {}) {
    this.workspace = new Workspace({ tsconfig });
    this.#filter = createFilter(include, exclude);
  }

  /** The file behind a module's id, if it is ours to look at. With `?raw` or `?url`, the module is not the file's code. */
  fileOf(id: string): string | undefined {
    const [fileName = "", query = ""] = id.split("?");
    const isCode =
      SCRIPT.test(fileName) && !isDeclarationFile(fileName) && !/(^|&)(raw|url|worker|sharedworker)(&|$)/.test(query);
    return isCode && this.#filter(fileName) ? fileName : undefined;
  }

  hasServed(id: string): boolean {
    return this.#served.has(this.fileOf(id) ?? "");
  }

  transform(fileName: string, text: string): Transformed | undefined {
    this.#served.delete(fileName);
    const expanded = this.workspace.expand(fileName, text);
    if (!expanded) return undefined;
    const { expansion, project } = expanded;
    const canonical = expansion.file.fileName;
    let dependencies: readonly string[] | undefined;
    const result = {
      ...expandedText(expansion),
      problems: expansion.problems,
      warnings: expansion.warnings,
      dependencies: () => (dependencies ??= project.dependenciesOf(canonical)),
    };
    this.#served.set(fileName, { text, project, result, revision: project.revision });
    return result;
  }

  /** Takes in what has changed since the last build. An error may be an import that can be resolved by now. */
  refresh(extent: Extent = "listings"): void {
    const hasErrors = [...this.#served.values()].some(({ result }) => result.problems.length > 0);
    this.workspace.refresh(hasErrors ? "everything" : extent);
  }

  /** Refreshes, and gives the served files that would now come out differently, but for one whose edit the host knows of. */
  outdatedFiles(extent: Extent, edited?: string): string[] {
    this.refresh(extent);
    if (edited !== undefined) this.#served.delete(edited);
    const outcome = (result: Transformed | undefined): string =>
      JSON.stringify([result?.code, result?.problems, result?.warnings]);
    return [...this.#served].flatMap(([fileName, { text, project, result, revision }]) => {
      if (!project.hasChangedSince(revision, result.dependencies())) return [];
      // The text that we hold is of no use if the file itself has changed.
      if (project.hasEditSince(revision, fileName)) return this.#served.delete(fileName) ? [fileName] : [];
      const current = this.transform(fileName, text);
      current?.dependencies();
      return outcome(current) === outcome(result) ? [] : [fileName];
    });
  }

  close(): void {
    this.workspace.close();
  }
}
