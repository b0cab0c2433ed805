// Which project a file belongs to.
import fs from "node:fs";
import path from "node:path";
import type { CompilerOptions, Config } from "../compiler/compiler.js";
import { canonicalPath } from "../compiler/disk.js";
import { isInstalled } from "../compiler/packages.js";
import { SetupError } from "../errors.js";
import { remember } from "../remember.js";
import type { Project } from "./project.js";
import { configsAbove } from "./surroundings.js";

/** For a file with no tsconfig above it: `strict`, with `target` ES2022 and `module` NodeNext. */
const DEFAULT_OPTIONS: CompilerOptions = { strict: true, target: 9, module: 199, moduleResolution: 99, jsx: 4 };

export interface ListOptions {
  /** The tsconfig to try first. Otherwise each file's nearest one that includes it is used. */
  readonly tsconfig?: string | undefined;
  /** Keeps the links in a tsconfig's path, as `tsc` does. Other hosts name files by their real paths. */
  readonly keepsLinks?: boolean;
}

export interface ProjectMaker {
  /** Without `mayCompile`, none unless it is cached. */
  configOf(tsconfig: string, mayCompile: boolean): Config | undefined;
  create(folder: string, config: Config): Project;
}

/** The open projects. Where `mayCompile` is false, a question that only a compiler could answer gives nothing. */
export class ProjectList {
  /** By the tsconfig's path; by the folder for files that have none. */
  readonly #projects = new Map<string, Project>();
  readonly #canonicalConfigs = new Map<string, string>();
  /** The tsconfigs to try for the files of a folder. */
  readonly #candidates = new Map<string, readonly string[]>();

  constructor(
    readonly options: ListOptions,
    readonly maker: ProjectMaker,
  ) {}

  get all(): Project[] {
    return [...this.#projects.values()];
  }

  open(tsconfig: string, mayCompile: boolean): Project | undefined {
    const canonical = remember(this.#canonicalConfigs, tsconfig, () => {
      // A linked tsconfig describes the folder of the link.
      const folder = this.options.keepsLinks ? path.dirname(tsconfig) : canonicalPath(path.dirname(tsconfig));
      return path.resolve(folder, path.basename(tsconfig)).replaceAll(path.sep, "/");
    });
    if (this.#projects.has(canonical)) return this.#projects.get(canonical);
    if (mayCompile && !fs.existsSync(canonical)) throw new SetupError(`${tsconfig} does not exist.`);
    const config = this.maker.configOf(canonical, mayCompile);
    return config && remember(this.#projects, canonical, () => this.maker.create(path.dirname(canonical), config));
  }

  openLoose(folder: string, fileNames: readonly string[] = [], options = DEFAULT_OPTIONS): Project {
    const config: Config = { path: undefined, fileNames, options, references: [], configFiles: [] };
    return remember(this.#projects, folder, () => this.maker.create(folder, config));
  }

  withReferences(
    project: Project | undefined,
    mayCompile: boolean,
    seen = new Set<Project>(),
  ): (Project | undefined)[] {
    if (!project) return [undefined];
    if (seen.has(project)) return [];
    seen.add(project);
    const references = project.config.references.filter((reference) => fs.existsSync(reference));
    return [
      ...references.flatMap((each) => this.withReferences(this.open(each, mayCompile), mayCompile, seen)),
      project,
    ];
  }

  ownerOf(fileName: string, mayCompile: boolean): Project | undefined {
    const folder = path.dirname(fileName);
    const { tsconfig } = this.options;
    const candidates = remember(this.#candidates, folder, () => [
      ...(tsconfig ? [tsconfig] : []),
      ...configsAbove(folder),
    ]);
    const includes = (project: Project | undefined): boolean => !project || project.roots.reach.isRoot(fileName);
    let fallback: Project | undefined;
    for (const candidate of candidates) {
      const root = this.open(candidate, mayCompile);
      const all = includes(root) ? [root] : this.withReferences(root, mayCompile);
      if (all.some(includes)) return all.find(includes);
      // A solution-style tsconfig has no options of its own.
      fallback ??= root!.config.fileNames.length > 0 ? root : all[0];
      // What lies above the package is not the user's to answer for, and may be broken.
      if (candidate !== tsconfig && fs.existsSync(path.join(path.dirname(candidate), "package.json"))) break;
    }
    return fallback ?? (mayCompile ? this.openLoose(folder) : this.#projects.get(folder));
  }

  /**
   * Hosts name a file by its real path. A tsconfig may have it only through a link, and then knows it by that name.
   * If it lies outside that tsconfig's folder, only the folder that the tool runs in leads there.
   */
  listedNameOf(real: string, mayCompile: boolean): string {
    const owner = this.ownerOf(real, mayCompile);
    if (owner?.roots.reach.isRoot(real) || isInstalled(real)) return real;
    const linked = (project: Project | undefined): string | undefined =>
      this.withReferences(project, mayCompile)
        .map((each) => each?.roots.linkTo(real))
        .find((name) => name !== undefined);
    const [home] = remember(this.#candidates, "", () => configsAbove(process.cwd()));
    try {
      return linked(owner) ?? (home && linked(this.open(home, mayCompile))) ?? real;
    } catch (error) {
      // That tsconfig may have nothing to do with the file.
      if (error instanceof SetupError) return real;
      throw error;
    }
  }

  /** For when tsconfigs may have come, gone or been linked anew. */
  forgetPaths(): void {
    this.#candidates.clear();
    this.#canonicalConfigs.clear();
  }

  clear(): void {
    this.forgetPaths();
    this.#projects.clear();
  }
}
