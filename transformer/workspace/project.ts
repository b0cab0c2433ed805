import { isAmbient } from "../cache/import-text.js";
import type { Loaded } from "../cache/program-cache.js";
import type { Compiler, Config, Program } from "../compiler/compiler.js";
import { problemAt } from "../errors.js";
import type { Expander, Expansion } from "../expander.js";
import { isJavaScript } from "../find/requires.js";
import type { PlanOptions } from "../plan/file.js";
import { Dependencies } from "./dependencies.js";
import { Reach } from "../cache/reach.js";
import { Roots } from "./roots.js";
import { Sources } from "./sources.js";
import { hasTypeSyntax, losesTypeArguments } from "./stripped-types.js";

/** A host that has asked for this many files will probably ask for them all. */
const REQUESTS_BEFORE_PREFETCH = 4;

export interface ProjectOptions extends PlanOptions {
  /** Gives the program every file of the tsconfig, and not only those that the markers need. */
  readonly isWhole?: boolean | undefined;
}

function hasFailed({ problems }: Expansion): boolean {
  return problems.some(({ code }) => code === "internal");
}

/** One tsconfig's program, made at first use and kept up to date. Until then, no compiler is loaded. */
export class Project {
  readonly #sources = new Sources();
  #roots: Roots;
  #program: Program | undefined;
  #dependencies = new Dependencies();
  #expander: Expander | undefined;
  #files: ReadonlySet<string> = new Set();
  #loaded: Loaded | undefined;
  /** What the program has not seen yet. Without a list, it is loaded anew. */
  #pending: Set<string> | undefined;
  /** How many files a host has asked the present program about. */
  #requests = 0;
  #revision = 0;
  #reloadedAt = 0;
  /** The revision of the compiler's looks when the program last resolved all its imports. */
  #resolvedAt: number | undefined;
  readonly #changedAt = new Map<string, number>();

  constructor(
    readonly getCompiler: () => Compiler,
    public config: Config,
    readonly options: ProjectOptions,
  ) {
    this.#roots = new Roots(new Reach(config), this.#sources);
  }

  get compiler(): Compiler {
    return this.getCompiler();
  }

  get roots(): Roots {
    return this.#roots;
  }

  /** Grows with each change. */
  get revision(): number {
    return this.#revision;
  }

  get isLoaded(): boolean {
    return this.#expander !== undefined;
  }

  /** Whether a link, a manifest or a new file may have changed what an import means since the program was loaded. */
  get mayResolveElsewhere(): boolean {
    return this.isLoaded && this.#pending !== undefined && this.compiler.looks?.revision !== this.#resolvedAt;
  }

  /** Those of the program as it was last loaded. */
  get fileNames(): ReadonlySet<string> {
    return this.#files;
  }

  /** The whole tsconfig, with the files that have joined it. */
  get programConfig(): Config {
    return this.#configWith(this.config.fileNames);
  }

  get expander(): Expander {
    const [program, roots] = [(this.#program ??= this.compiler.createProgram(this.#sources)), this.#roots];
    if (this.#expander && this.#pending?.size === 0 && !program.isLost) return this.#expander;
    if (this.options.isWhole) roots.keep(this.config.fileNames);
    let changed = roots.choose() ? undefined : this.#pending && [...this.#pending];
    // A file that was left out, and still is, changes nothing.
    const isAsItWas = changed?.every((name) => !this.#files.has(name) && roots.reach.isRoot(name));
    if (!this.#expander || !isAsItWas || program.isLost) {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- a build that the cache serves needs no planner
      const library = require("../expander.js") as { Expander: typeof Expander };
      if (!changed) this.#resolvedAt = this.compiler.looks?.revision;
      do {
        this.#sources.startLoading();
        this.#expander = new library.Expander(program.load(this.#configWith(roots.inOrder), changed), this.options);
        changed = undefined;
        // A package may hand a marker on under another name.
      } while (!roots.knows(this.#expander.names) && roots.choose(this.#expander.names));
      this.#files = new Set(this.#expander.checker.fileNames().filter((name) => !roots.stubs.has(name)));
      this.#requests = 0;
    }
    this.#loaded = undefined;
    this.#pending = new Set();
    return this.#expander;
  }

  get loadedProgram(): Program {
    return this.expander && this.#program!;
  }

  /** The program as a cache has to know it. None if it is not simply what the disk holds. */
  get loaded(): Loaded | undefined {
    const { expander } = this;
    // We may have read a file before the compiler's look at it was noted.
    if (!this.#loaded && this.#changedAt.size === 0) this.sweep(this.#files);
    if (this.#sources.overlays.size > this.#roots.stubs.size || this.#changedAt.size > 0) return undefined;
    return (this.#loaded ??= {
      looks: this.compiler.looks,
      files: [...this.#files],
      roots: this.#roots.chosen,
      steps: this.config.fileNames.map((name) => [name, this.#sources.stampOf(name), this.#roots.stepsOf(name)]),
      names: expander.names.all,
    });
  }

  /** Has the program hold these of the tsconfig's files, whether or not a marker needs them. */
  keep(fileNames: readonly string[]): void {
    if (this.#roots.keep(fileNames)) this.#pending = undefined;
  }

  /** `text` is the file as the host has it, which an earlier plugin may have changed. */
  expand(fileName: string, text: string): Expansion | undefined {
    return this.compiler.surviving(
      () => this.#expand(fileName, text),
      (expansion) => expansion !== undefined && hasFailed(expansion),
    );
  }

  /** The expansions of those of the program's files that pass the test. */
  expandAll(test: (fileName: string) => boolean): Expansion[] {
    return this.compiler.surviving(
      () => this.expander.expandAll(this.expander.checker.fileNames().filter(test)),
      (expansions) => expansions.some(hasFailed),
    );
  }

  #configWith(fileNames: readonly string[]): Config {
    const { options } = this.config;
    const joined = [...this.#roots.joined];
    // The tsconfig that allows JavaScript may be a sibling of the one that the file has joined.
    const lacksJs = !options.allowJs && joined.some(isJavaScript);
    return {
      ...this.config,
      fileNames: [...fileNames, ...joined],
      options: lacksJs ? { ...options, allowJs: true } : options,
    };
  }

  #show(fileName: string, text: string): void {
    const sources = this.#sources;
    if (text === sources.read(fileName)) return;
    if (text === sources.onDisk(fileName)) sources.overlays.delete(fileName);
    else sources.overlays.set(fileName, text);
    this.#pending?.add(fileName);
  }

  #hasLostTypes({ file }: Expansion, text: string): boolean {
    const written = this.#sources.onDisk(file.fileName) ?? text;
    if (written === text) return false;
    if (losesTypeArguments(written, text)) return true;
    if (hasTypeSyntax(file)) return false;
    this.#show(file.fileName, written);
    return hasTypeSyntax(this.expander.checker.syntaxOf(file.fileName)!);
  }

  /** Has the program hold a file from outside the tsconfig, unless it has no marker and changes no type. */
  #admit(fileName: string, text: string): boolean {
    const roots = this.#roots;
    roots.visitors.add(fileName);
    if (roots.joined.has(fileName)) return true;
    if (this.isLoaded) {
      const { names } = this.expander;
      if (this.#files.has(fileName)) return true;
      if (!names.mayBeIn(text) && roots.addsNothing(fileName)) return false;
    } else roots.choose();
    roots.join(fileName);
    this.#pending = undefined;
    return true;
  }

  #expand(fileName: string, text: string): Expansion | undefined {
    if (text !== this.#sources.read(fileName)) this.sweep();
    this.#show(fileName, text);
    const roots = this.#roots;
    if (!roots.reach.isRoot(fileName) && !this.#admit(fileName, text)) return undefined;
    const { expander } = this;
    const isWanted =
      expander.checker.prefetch && expander.names.mayBeIn(text) && ++this.#requests === REQUESTS_BEFORE_PREFETCH;
    if (isWanted) expander.expandAll([...roots.chosen, ...roots.joined]);
    const expansion = expander.expand(fileName);
    if (!expansion || !this.#hasLostTypes(expansion, text)) return expansion;
    const problem = problemAt(
      "bad-source",
      expansion.file,
      "Another tool has stripped this file's types, and its markers need them.",
      "Put ts-delegate-to first.",
    );
    return { ...expansion, problems: [problem] };
  }

  dependenciesOf(fileName: string): string[] {
    const files = this.compiler.surviving(() => this.#dependencies.of(fileName, this.expander.checker));
    return [...files, ...this.config.configFiles];
  }

  hasChangedSince(revision: number, fileNames: readonly string[]): boolean {
    return this.#reloadedAt > revision || fileNames.some((fileName) => this.hasEditSince(revision, fileName));
  }

  hasEditSince(revision: number, fileName: string): boolean {
    return (this.#changedAt.get(fileName) ?? 0) > revision;
  }

  /** Takes in edits to the program's files. */
  sweep(only?: Iterable<string>): void {
    const { changed, cameOrWent } = this.#sources.sweep(only);
    if (changed.length === 0) return;
    if (cameOrWent) this.reload(this.config);
    this.#revision++;
    this.#dependencies.forget(changed);
    for (const fileName of changed) {
      this.#pending?.add(fileName);
      this.#changedAt.set(fileName, this.#revision);
      // It may have begun or ceased to augment a type, or to import what does.
      const before = this.#roots.lastReachOf(fileName);
      const reachesElse = before !== undefined && before.join() !== this.#roots.reachOf(fileName).join();
      if (reachesElse || isAmbient(fileName, this.#sources.read(fileName) ?? "")) this.#reloadedAt = this.#revision;
    }
  }

  close(): void {
    this.#program?.close();
  }

  /** Starts over, for when files have come or gone, or the options have changed. */
  reload(config: Config): void {
    this.config = config;
    this.#pending = undefined;
    const before = this.#roots;
    for (const name of before.stubs.keys()) this.#sources.overlays.delete(name);
    const roots = (this.#roots = new Roots(new Reach(config), this.#sources));
    for (const list of ["joined", "visitors"] as const)
      for (const name of before[list]) if (!roots.reach.isRoot(name)) roots[list].add(name);
    this.#dependencies = new Dependencies();
    this.#reloadedAt = ++this.#revision;
  }
}
