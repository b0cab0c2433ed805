import fs from "node:fs";
import path from "node:path";
import { CompilerPool } from "../compiler/compiler-pool.js";
import type { Compiler, CompilerOptions, Config } from "../compiler/compiler.js";
import { remember } from "../remember.js";
import { SetupError } from "../errors.js";
import type { Expansion } from "../expander.js";
import type { PlanOptions } from "../plan/file.js";
import { Project } from "./project.js";
import { canonicalPath, withoutByteOrderMark } from "./sources.js";
import { configsAbove } from "./surroundings.js";
import { Suspects } from "./suspects.js";

export interface WorkspaceOptions extends PlanOptions {
  /** The tsconfig to try first. Otherwise each file's nearest one that includes it is used. */
  readonly tsconfig?: string | undefined;
  /** Options that win over each tsconfig's, as those of a command line do. */
  readonly overrides?: CompilerOptions;
  /** The compiler to use, in place of the one installed beside each tsconfig. */
  readonly compiler?: Compiler;
  /** Calls each hook as a function, since a coverage tool cannot add up substituted copies. */
  readonly isForCoverage?: boolean;
  /** The compilers to share with other workspaces. */
  readonly pool?: CompilerPool;
  /** Keeps the links in a tsconfig's path, as `tsc` does. Other hosts name files by their real paths. */
  readonly keepsLinks?: boolean;
}

/** For a file with no tsconfig above it: `strict`, with `target` ES2022 and `module` NodeNext. */
const DEFAULT_OPTIONS: CompilerOptions = { strict: true, target: 9, module: 199, moduleResolution: 99, jsx: 4 };

const PAUSE_MS = 100;

/**
 * How far to look for changes: at one file, at the files that the programs have, also at what each tsconfig lists,
 * or at everything, by loading the programs anew.
 */
export type Extent = { readonly file: string } | "edits" | "listings" | "everything";

export interface ExpandedFile {
  readonly expansion: Expansion;
  readonly project: Project;
}

/** The projects of one build or dev server. Nothing is started until a file might hold a marker. */
export class Workspace {
  readonly suspects: Suspects;
  readonly #pool: CompilerPool;
  /** By the tsconfig's path; by the folder for files that have none. */
  readonly #projects = new Map<string, Project>();
  #hadErrors = false;
  #usedAt = 0;

  constructor(readonly options: WorkspaceOptions = {}) {
    this.suspects = new Suspects(options.tsconfig && path.resolve(options.tsconfig));
    this.#pool = options.pool ?? new CompilerPool();
  }

  get #planOptions(): PlanOptions {
    return { substitute: this.options.substitute ?? !this.options.isForCoverage };
  }

  get projects(): Project[] {
    return [...this.#projects.values()];
  }

  expand(fileName: string, text: string): ExpandedFile | undefined {
    const canonical = canonicalPath(fileName);
    if (!this.suspects.mightHoldMarker(canonical, text)) return undefined;
    const project = this.projectOf(canonical);
    const expansion = project.expand(canonical, withoutByteOrderMark(text));
    return expansion && { expansion, project };
  }

  open(tsconfig: string): Project {
    // A linked tsconfig describes the folder of the link.
    const folder = this.options.keepsLinks ? path.dirname(tsconfig) : canonicalPath(path.dirname(tsconfig));
    const canonical = path.resolve(folder, path.basename(tsconfig)).replaceAll(path.sep, "/");
    return remember(this.#projects, canonical, () => {
      if (!fs.existsSync(canonical)) throw new SetupError(`${tsconfig} does not exist.`);
      const compiler = this.#compilerFor(path.dirname(canonical));
      return new Project(compiler, compiler.readConfig(canonical, this.options.overrides), this.#planOptions);
    });
  }

  /** A project of files that no tsconfig describes. */
  openLoose(folder: string, fileNames: readonly string[] = [], options = DEFAULT_OPTIONS): Project {
    const config: Config = { path: undefined, fileNames, options, references: [] };
    return remember(this.#projects, folder, () => new Project(this.#compilerFor(folder), config, this.#planOptions));
  }

  /** A project and all that it references, each after its own references. */
  withReferences(project: Project, seen = new Set<Project>()): Project[] {
    if (seen.has(project)) return [];
    seen.add(project);
    const references = project.config.references.filter((reference) => fs.existsSync(reference));
    return [...references.flatMap((reference) => this.withReferences(this.open(reference), seen)), project];
  }

  projectOf(fileName: string): Project {
    const candidates = [
      ...(this.options.tsconfig ? [this.options.tsconfig] : []),
      ...configsAbove(path.dirname(fileName)),
    ];
    const includes = (project: Project): boolean => project.config.fileNames.includes(fileName);
    let fallback: Project | undefined;
    for (const candidate of candidates) {
      const root = this.open(candidate);
      const owner = includes(root) ? root : this.withReferences(root).find(includes);
      if (owner) return owner;
      // A solution-style tsconfig has no options of its own.
      fallback ??= root.config.fileNames.length > 0 ? root : this.withReferences(root)[0];
      // What lies above the package is not the user's to answer for, and may be broken.
      if (candidate !== this.options.tsconfig && fs.existsSync(path.join(path.dirname(candidate), "package.json")))
        break;
    }
    return fallback ?? this.openLoose(path.dirname(fileName));
  }

  /** Takes in what has changed on disk, and says whether anything has. */
  refresh(extent: Extent = "listings"): boolean {
    this.suspects.forget(extent === "listings" || extent === "everything" ? extent : "texts");
    const changed = this.projects.filter((project) => {
      const { revision, config, compiler } = project;
      project.sweep(typeof extent === "object" ? canonicalPath(extent.file) : undefined);
      const current =
        (extent === "listings" || extent === "everything") && config.path
          ? compiler.readConfig(config.path, this.options.overrides)
          : config;
      if (extent === "everything" || (current !== config && JSON.stringify(current) !== JSON.stringify(config)))
        project.reload(current);
      return project.revision !== revision;
    });
    return changed.length > 0;
  }

  /** For a host that tells nothing of a new run: a pause between its requests is taken for one. */
  expandFresh(fileName: string, text: string): ExpandedFile | undefined {
    try {
      const isNewRun = Date.now() - this.#usedAt > PAUSE_MS;
      if (isNewRun) {
        // An error may be an import that can be resolved by now.
        this.refresh(this.#hadErrors ? "everything" : "listings");
        this.#hadErrors = false;
      }
      let expanded = this.expand(fileName, text);
      // A busy host makes no pause, and only a file with markers can be out of date.
      if (expanded && !isNewRun && this.refresh("edits")) expanded = this.expand(fileName, text);
      this.#hadErrors ||= Boolean(expanded?.expansion.problems.length);
      return expanded;
    } finally {
      this.#usedAt = Date.now();
    }
  }

  /** Ends every program and compiler. The workspace starts them again if it is used after this. */
  close(): void {
    for (const project of this.projects) project.program.close();
    this.#pool.release(this);
    this.#projects.clear();
    this.suspects.forget("everything");
  }

  #compilerFor(folder: string): Compiler {
    return this.options.compiler ?? this.#pool.take(folder, this);
  }
}
