import path from "node:path";
import type { CompilerOptions, Config } from "../../transformer/compiler/compiler.js";
import { canonicalPath, readSource, SCRIPT } from "../../transformer/compiler/disk.js";
import { isInstalled } from "../../transformer/compiler/packages.js";
import type { Problem } from "../../transformer/errors.js";
import { MARKERS, PACKAGE_NAME } from "../../transformer/find/marker-names.js";
import { isJavaScript } from "../../transformer/find/requires.js";
import { remember } from "../../transformer/remember.js";
import { isDeclarationFile } from "../../transformer/syntax/file-names.js";
import type { Compiled } from "../../transformer/workspace/compiled.js";
import { markerLeftDespite, markerLeftIn, markerWrittenIn, type Cause } from "../../transformer/workspace/outcome.js";
import type { Project } from "../../transformer/workspace/project.js";
import { watchedOf, type Watched } from "../../transformer/workspace/watched.js";
import { Workspace, type Extent } from "../../transformer/workspace/workspace.js";
import { pool } from "../compilers.js";
import type { PluginOptions } from "./options.js";

interface Served {
  readonly text: string;
  readonly result: Compiled;
  readonly revision: number;
}

export const COMPONENT = /\.(vue|svelte|astro)$/;

const MARKER_NAME = new RegExp(String.raw`\b(${MARKERS.join("|")})\b`);

const LEFT_OUT: Cause = ["The option `include` or `exclude` leaves the file out.", "Change that option."];
const LOADED_ELSEWHERE: Cause = [
  "Another plugin has loaded the file, or a cache has kept it, so ours never saw it.",
  'Put ts-delegate-to before that plugin, or save the file again. If the tool puts its own first, compile with "ts-delegate-to build".',
];
const READ_ANEW: Cause = [
  "A later plugin has read the file anew, and dropped our code.",
  'Use one that takes the code that it is given, or give it "ts-delegate-to/transformer".',
];
const IMPORTED_LATER: Cause = ["Another plugin has added its import after ours ran.", "Write the import in the file."];

/** The file behind a module's id. With `?raw` or `?url`, the module is not the file's code. */
function codeFileOf(id: string): string | undefined {
  const [fileName = "", query = ""] = id.split("?");
  return isDeclarationFile(fileName) || /(^|&)(raw|url|worker|sharedworker)(&|$)/.test(query) ? undefined : fileName;
}

type CreateFilter = (include: unknown, exclude: unknown) => (fileName: string) => boolean;

function filterOf(include: PluginOptions["include"], exclude: PluginOptions["exclude"]): (fileName: string) => boolean {
  // A leading null marks a module that a plugin has made up.
  if (include === undefined && exclude === undefined) return (name) => !isInstalled(name) && !name.includes("\0");
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most builds have neither option, and start faster without it
  const { createFilter } = require("unplugin-utils") as { createFilter: CreateFilter };
  return createFilter(include, exclude ?? /[\\/]node_modules[\\/]/);
}

/** One plugin instance's programs, and the marked files that it has handed to its bundler. */
export class Session {
  workspace: Workspace;
  readonly #filter: (fileName: string) => boolean;
  readonly #served = new Map<string, Served>();
  /** The files that this build has given to us, and that had no markers. */
  readonly #cleared = new Set<string>();
  readonly #begun = new Set<Project>();
  readonly #watched = new WeakMap<Config, Watched>();
  readonly #variants = new Map<string, Session>();

  constructor(
    readonly options: PluginOptions = {},
    overrides?: CompilerOptions,
  ) {
    const { tsconfig, cache, include, exclude } = options;
    this.workspace = new Workspace({ tsconfig, cache, overrides, pool });
    const filter = filterOf(include, exclude);
    this.#filter = (name) => filter(name) && !(include === undefined && isJavaScript(name) && isInstalled(name));
  }

  get served(): Compiled[] {
    return [...this.#served.values()].map(({ result }) => result);
  }

  /** Call before the first file. */
  prepareForCoverage(): void {
    this.workspace.close();
    this.workspace = new Workspace({ ...this.workspace.options, isForCoverage: true });
  }

  /** A session for a tool that compiles with options of its own. It is refreshed and closed with this one. */
  variant(tsconfig: string | undefined, overrides: CompilerOptions): Session {
    const options = { ...this.options, tsconfig: tsconfig ?? this.options.tsconfig };
    return remember(this.#variants, JSON.stringify([tsconfig, overrides]), () => new Session(options, overrides));
  }

  /** The file behind a module's id, if it is ours to look at. */
  fileOf(id: string): string | undefined {
    const fileName = codeFileOf(id);
    return fileName && this.#filter(fileName) && this.workspace.suspects.isCompiled(fileName) ? fileName : undefined;
  }

  hasServed(id: string): boolean {
    return this.#served.has(this.fileOf(id) ?? "");
  }

  /** Whether the file on the disk is known to have no marker, so that it need not be read. */
  isKnownPlain(fileName: string): boolean {
    if (!this.workspace.isKnownPlain(fileName)) return false;
    this.#served.delete(fileName);
    this.#cleared.add(fileName);
    return true;
  }

  transform(fileName: string, text: string): Compiled | undefined {
    this.#served.delete(fileName);
    return this.#serve(fileName, text, this.workspace.compile(fileName, text));
  }

  /** For a host that never calls `refresh`. */
  transformFresh(fileName: string, text: string): Compiled | undefined {
    this.#served.delete(fileName);
    return this.#serve(fileName, text, this.workspace.compileFresh(fileName, text));
  }

  /** What a watcher needs beside a result's own dependencies. `output` is the folder that the build writes. */
  watchedFor({ project: { config } }: Compiled, output?: string): Watched {
    if (!this.#watched.has(config)) this.#watched.set(config, watchedOf(config, output ? [canonicalPath(output)] : []));
    return this.#watched.get(config)!;
  }

  /** For a host that compiles each marked file again in each build: all to be watched that this build has not been told of. */
  newlyWatched(result: Compiled): Watched {
    const { project, trace } = result;
    // A file outside the tsconfig may have made the program larger.
    if (this.#begun.has(project) && project.roots.reach.isRoot(trace.fileName)) return { files: [], folders: [] };
    this.#begun.add(project);
    const { files, folders } = this.watchedFor(result);
    return { files: [...new Set([...result.programFiles(), ...files])], folders };
  }

  /** The error for a module that still calls a marker. `code` is its final code, where the bundler shows that. */
  markerLeftIn(id: string, code: string | undefined): Problem | undefined {
    const fileName = codeFileOf(id);
    if (!fileName || !path.isAbsolute(fileName)) return undefined;
    const owner = [...this.#variants.values(), this].find(
      (each) => each.#served.has(fileName) || each.#cleared.has(fileName),
    );
    if (!owner)
      return markerLeftIn(this.workspace, fileName, code, this.#filter(fileName) ? LOADED_ELSEWHERE : LEFT_OUT);
    const result = owner.#served.get(fileName)?.result;
    if (code === undefined || result?.problems.length) return undefined;
    return result ? markerLeftDespite(result.trace, code, READ_ANEW) : markerWrittenIn(fileName, code, IMPORTED_LATER);
  }

  /** The errors for a build's modules, given their final code. One from a cache should start no compiler only to look. */
  markersLeftIn(modules: readonly { id: string; code: string }[], mayBeCached: boolean): Problem[] {
    const looksAtAll = !mayBeCached || modules.some(({ code }) => code.includes(PACKAGE_NAME));
    const found = modules
      .filter(({ code }) => looksAtAll || MARKER_NAME.test(code))
      .flatMap(({ id, code }) => this.markerLeftIn(id, code) ?? []);
    // A component is several modules.
    return [...new Map(found.map((problem) => [problem.fileName, problem])).values()];
  }

  /** For a host that shows no outcome: the error for a marker in a file that no compiler takes. */
  markerBeyondReach(id: string): Problem | undefined {
    const isOwnCode = (SCRIPT.test(id) || COMPONENT.test(id)) && !isInstalled(id);
    return isOwnCode && !this.workspace.suspects.isCompiled(id) ? this.markerLeftIn(id, undefined) : undefined;
  }

  #serve(fileName: string, text: string, result: Compiled | undefined): Compiled | undefined {
    if (!result) return void this.#cleared.add(fileName);
    this.#served.set(fileName, { text, result, revision: result.project.revision });
    return result;
  }

  /** Takes in what has changed since the last build. An error may be an import that can be resolved by now. */
  refresh(extent: Extent = "listings"): void {
    const hasErrors = [...this.#served.values()].some(({ result }) => result.problems.length > 0);
    this.#cleared.clear();
    this.#begun.clear();
    this.workspace.refresh(hasErrors ? "everything" : extent);
    for (const variant of this.#variants.values()) variant.refresh(extent);
  }

  /** Refreshes, and gives the served files that would now come out differently, but for one whose edit the host knows of. */
  outdatedFiles(extent: Extent, edited?: string): string[] {
    this.refresh(extent);
    if (edited !== undefined) this.#served.delete(edited);
    const outcome = (result: Compiled | undefined): string =>
      JSON.stringify([result?.code, result?.problems, result?.warnings]);
    return [...this.#served].flatMap(([fileName, { text, result, revision }]) => {
      const { project } = result;
      // No program has kept track of a result from the cache, and asking for it again is cheap.
      if (!result.isCached && !project.hasChangedSince(revision, result.dependencies())) return [];
      const isEdited = result.isCached
        ? readSource(fileName) !== result.trace.source
        : project.hasEditSince(revision, fileName);
      // The text that we hold is of no use if the file itself has changed.
      if (isEdited) return this.#served.delete(fileName) ? [fileName] : [];
      const current = this.transform(fileName, text);
      current?.dependencies();
      return outcome(current) === outcome(result) ? [] : [fileName];
    });
  }

  close(): void {
    this.workspace.close();
    for (const variant of this.#variants.values()) variant.close();
  }
}
