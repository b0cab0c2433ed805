import fs from "node:fs";
import path from "node:path";
import type { Compiler, CompilerOptions, Config } from "../compiler/compiler.js";
import { remember } from "../remember.js";
import { findTypeScript, startCompiler } from "../compiler/installation.js";
import { foldersUpFrom } from "../compiler/packages.js";
import { SetupError } from "../errors.js";
import type { Expansion } from "../expander.js";
import type { PlanOptions } from "../plan/file.js";
import { Project } from "./project.js";
import { canonicalPath, withoutByteOrderMark } from "./sources.js";
import { Suspects } from "./suspects.js";

export interface WorkspaceOptions extends PlanOptions {
  /** The tsconfig to try first. Otherwise each file's nearest one that includes it is used. */
  readonly tsconfig?: string | undefined;
  /** Options that win over each tsconfig's, as those of a command line do. */
  readonly overrides?: CompilerOptions;
  /** The compiler to use, in place of the one installed beside each tsconfig. */
  readonly compiler?: Compiler;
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
  readonly #compilers = new Map<string, Compiler>();
  /** By the tsconfig's path; by the folder for files that have none. */
  readonly #projects = new Map<string, Project>();
  readonly #suspects = new Suspects();
  #usedAt = 0;

  constructor(readonly options: WorkspaceOptions = {}) {}

  get projects(): Project[] {
    return [...this.#projects.values()];
  }

  expand(fileName: string, text: string): ExpandedFile | undefined {
    const canonical = canonicalPath(fileName);
    if (!this.#suspects.mightHoldMarker(canonical, text)) return undefined;
    const project = this.projectOf(canonical);
    const expansion = project.expand(canonical, withoutByteOrderMark(text));
    return expansion && { expansion, project };
  }

  open(tsconfig: string): Project {
    const canonical = canonicalPath(tsconfig);
    return remember(this.#projects, canonical, () => {
      if (!fs.existsSync(canonical)) throw new SetupError(`${tsconfig} does not exist.`);
      const compiler = this.#compilerFor(path.dirname(canonical));
      return new Project(compiler, compiler.readConfig(canonical, this.options.overrides), this.options);
    });
  }

  /** A project of files that no tsconfig describes. */
  openLoose(folder: string, fileNames: readonly string[] = [], options = DEFAULT_OPTIONS): Project {
    const config: Config = { path: undefined, fileNames, options, references: [] };
    return remember(this.#projects, folder, () => new Project(this.#compilerFor(folder), config, this.options));
  }

  /** A project and all that it references, each after its own references. */
  withReferences(project: Project, seen = new Set<Project>()): Project[] {
    if (seen.has(project)) return [];
    seen.add(project);
    const references = project.config.references.filter((reference) => fs.existsSync(reference));
    return [...references.flatMap((reference) => this.withReferences(this.open(reference), seen)), project];
  }

  projectOf(fileName: string): Project {
    const nearby = foldersUpFrom(path.dirname(fileName)).map((folder) => path.join(folder, "tsconfig.json"));
    const candidates = [
      ...(this.options.tsconfig ? [this.options.tsconfig] : []),
      ...nearby.filter((each) => fs.existsSync(each)),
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
    this.#suspects.forget();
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
      if (Date.now() - this.#usedAt > PAUSE_MS) this.refresh();
      return this.expand(fileName, text);
    } finally {
      this.#usedAt = Date.now();
    }
  }

  /** Ends every program and compiler. The workspace starts them again if it is used after this. */
  close(): void {
    for (const project of this.projects) project.program.close();
    for (const compiler of this.#compilers.values()) compiler.close();
    this.#projects.clear();
    this.#compilers.clear();
    this.#suspects.forget();
  }

  #compilerFor(folder: string): Compiler {
    if (this.options.compiler) return this.options.compiler;
    const installation = findTypeScript(folder);
    return remember(this.#compilers, installation.manifest, () => startCompiler(installation));
  }
}
