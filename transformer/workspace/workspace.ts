import path from "node:path";
import { cachedConfig, readAndCacheConfig } from "../cache/configs.js";
import { Store } from "../cache/store.js";
import { CompilerPool } from "../compiler/compiler-pool.js";
import type { Compiler, CompilerOptions, Config } from "../compiler/compiler.js";
import { canonicalPath, withoutByteOrderMark } from "../compiler/disk.js";
import { findTypeScript, type Installation } from "../compiler/installation.js";
import { remember } from "../remember.js";
import { SetupError } from "../errors.js";
import type { Expansion } from "../expander.js";
import type { Compiled } from "./compiled.js";
import { ProjectCache } from "./project-cache.js";
import { ProjectList, type ListOptions } from "./project-list.js";
import { Project, type ProjectOptions } from "./project.js";
import { Suspects } from "./suspects.js";

export interface WorkspaceOptions extends ProjectOptions, ListOptions {
  /** Options that win over each tsconfig's, as those of a command line do. */
  readonly overrides?: CompilerOptions;
  /** The compiler to use, in place of the one installed beside each tsconfig. */
  readonly compiler?: Compiler;
  /** Which TypeScript that is. Without it, the results of a compiler that was given are not cached. */
  readonly installation?: Installation;
  readonly cache?: boolean | undefined;
  /** Calls each hook as a function, since a coverage tool cannot add up substituted copies. */
  readonly isForCoverage?: boolean;
  /** The compilers to share with other workspaces. */
  readonly pool?: CompilerPool;
}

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
  readonly #list: ProjectList;
  readonly #caches = new Map<Project, ProjectCache>();
  readonly #stores = new Map<string, Store | undefined>();
  /** The tsconfigs that the cache was found to lack. */
  readonly #uncached = new Set<string>();
  #hadErrors = false;
  #usedAt = 0;

  constructor(readonly options: WorkspaceOptions = {}) {
    this.suspects = new Suspects(options.tsconfig && path.resolve(options.tsconfig));
    this.#pool = options.pool ?? new CompilerPool();
    this.#list = new ProjectList(options, {
      configOf: (tsconfig, mayCompile) => (mayCompile ? this.#readConfig(tsconfig) : this.#recallConfig(tsconfig)),
      create: (folder, config) => this.#create(folder, config),
    });
  }

  get #projectOptions(): ProjectOptions {
    return { substitute: this.options.substitute ?? !this.options.isForCoverage, isWhole: this.options.isWhole };
  }

  get projects(): Project[] {
    return this.#list.all;
  }

  expand(fileName: string, text: string): ExpandedFile | undefined {
    const real = canonicalPath(fileName);
    if (!this.suspects.mightHoldMarker(real, text)) return undefined;
    const listed = this.#list.listedNameOf(real, true);
    const project = this.projectOf(listed);
    const expansion = project.expand(listed, withoutByteOrderMark(text));
    return expansion && { expansion, project };
  }

  /** The same as text, from the cache if it is there. */
  compile(fileName: string, text: string): Compiled | undefined {
    const [real, bare] = [canonicalPath(fileName), withoutByteOrderMark(text)];
    if (!this.suspects.isCompiled(real)) return undefined;
    let listed = this.#list.listedNameOf(real, false);
    const known = this.#list.ownerOf(listed, false);
    const recalled = known && this.cacheOf(known).recall(listed, bare);
    if (recalled !== undefined) return recalled || undefined;
    // A program that is there knows each name that a marker has in its files.
    const isKnown = known?.isLoaded && known.roots.reach.isRoot(listed);
    if (isKnown && !known.compiler.surviving(() => known.expander.names.mayBeIn(text))) return undefined;
    if (!this.suspects.mightHoldMarker(listed, text)) return undefined;
    listed = this.#list.listedNameOf(real, true);
    const cache = this.cacheOf(this.projectOf(listed));
    const late = known ? undefined : cache.recall(listed, bare);
    return late === undefined ? cache.compile(listed, bare) : late || undefined;
  }

  /** Whether the cache says that the file on the disk has no marker. */
  isKnownPlain(fileName: string): boolean {
    const known = this.#list.ownerOf(fileName, false);
    return known !== undefined && this.cacheOf(known).isLeftOut(fileName);
  }

  cacheOf(project: Project): ProjectCache {
    return this.#caches.get(project)!;
  }

  /** The cache for what the TypeScript beside a folder gives. */
  storeNear(folder: string): Store | undefined {
    const { cache = true, compiler, installation } = this.options;
    if (!cache || (compiler && !installation)) return undefined;
    return remember(this.#stores, folder, () => Store.near(folder, installation ?? findTypeScript(folder)));
  }

  open(tsconfig: string): Project {
    return this.#list.open(tsconfig, true)!;
  }

  /** A project of files that no tsconfig describes. */
  openLoose(folder: string, fileNames?: readonly string[], options?: CompilerOptions): Project {
    return this.#list.openLoose(folder, fileNames, options);
  }

  /** A project and all that it references, each after its own references. */
  withReferences(project: Project): Project[] {
    return this.#list.withReferences(project, true) as Project[];
  }

  projectOf(fileName: string): Project {
    return this.#list.ownerOf(fileName, true)!;
  }

  #create(folder: string, config: Config): Project {
    let compiler: Compiler | undefined;
    const project = new Project(() => (compiler ??= this.#compilerFor(folder)), config, this.#projectOptions);
    this.#caches.set(project, new ProjectCache(project, this.storeNear(folder), this.options.isForCoverage === true));
    return project;
  }

  #recallConfig(tsconfig: string): Config | undefined {
    if (this.#uncached.has(tsconfig)) return undefined;
    let config: Config | undefined;
    try {
      config = cachedConfig(this.storeNear(path.dirname(tsconfig)), tsconfig, this.options.overrides);
    } catch (error) {
      // A project with no marker needs no TypeScript.
      if (!(error instanceof SetupError)) throw error;
    }
    if (!config) this.#uncached.add(tsconfig);
    return config;
  }

  #readConfig(tsconfig: string): Config {
    const folder = path.dirname(tsconfig);
    return (
      this.#recallConfig(tsconfig) ??
      readAndCacheConfig(this.#compilerFor(folder), this.storeNear(folder), tsconfig, this.options.overrides)
    );
  }

  /** Takes in what has changed on disk, and says whether anything has. */
  refresh(extent: Extent = "listings"): boolean {
    const isListed = extent === "listings" || extent === "everything";
    this.suspects.forget(isListed ? extent : "texts");
    if (isListed) {
      this.#list.forgetPaths();
      this.#uncached.clear();
      const loaded = this.projects.filter(({ isLoaded }) => isLoaded);
      for (const looks of new Set(loaded.map(({ compiler }) => compiler.looks))) looks?.review();
    }
    const changed = this.projects.filter((project) => {
      const { revision, config } = project;
      this.cacheOf(project).forget();
      project.sweep(
        typeof extent === "object" ? [this.#list.listedNameOf(canonicalPath(extent.file), false)] : undefined,
      );
      const current = isListed && config.path ? this.#readConfig(config.path) : config;
      const hasNewConfig = current !== config && JSON.stringify(current) !== JSON.stringify(config);
      if (extent === "everything" || hasNewConfig || project.mayResolveElsewhere) project.reload(current);
      return project.revision !== revision;
    });
    return changed.length > 0;
  }

  /** For a host that tells nothing of a new run: a pause between its requests is taken for one. */
  expandFresh(fileName: string, text: string): ExpandedFile | undefined {
    return this.#fresh(
      () => this.expand(fileName, text),
      ({ expansion }) => ({ problems: expansion.problems, isCached: false }),
    );
  }

  compileFresh(fileName: string, text: string): Compiled | undefined {
    return this.#fresh(
      () => this.compile(fileName, text),
      (compiled) => compiled,
    );
  }

  #fresh<T>(work: () => T | undefined, stateOf: (result: T) => Pick<Compiled, "problems" | "isCached">): T | undefined {
    try {
      const isNewRun = Date.now() - this.#usedAt > PAUSE_MS;
      if (isNewRun) {
        // An error may be an import that can be resolved by now.
        this.refresh(this.#hadErrors ? "everything" : "listings");
        this.#hadErrors = false;
      }
      let result = work();
      // A busy host makes no pause, and only a file with markers can be out of date.
      if (result && !isNewRun && (this.refresh("edits") || stateOf(result).isCached)) result = work();
      this.#hadErrors ||= result !== undefined && stateOf(result).problems.length > 0;
      return result;
    } finally {
      this.#usedAt = Date.now();
    }
  }

  /** Ends every program and compiler. The workspace starts them again if it is used after this. */
  close(): void {
    for (const project of this.projects) project.close();
    this.#pool.release(this);
    for (const known of [this.#list, this.#caches, this.#uncached]) known.clear();
    this.suspects.forget("everything");
  }

  #compilerFor(folder: string): Compiler {
    return this.options.compiler ?? this.#pool.take(folder, this);
  }
}
