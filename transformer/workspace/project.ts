import type { Compiler, Config, Program } from "../compiler/compiler.js";
import { problemAt } from "../errors.js";
import { Expander, type Expansion } from "../expander.js";
import { isJavaScript } from "../find/requires.js";
import type { PlanOptions } from "../plan/file.js";
import { Dependencies, isAmbient } from "./dependencies.js";
import { Sources } from "./sources.js";
import { hasTypeSyntax, losesTypeArguments } from "./stripped-types.js";

/** A host that has asked for this many files will probably ask for them all. */
const REQUESTS_BEFORE_PREFETCH = 8;

function hasFailed({ problems }: Expansion): boolean {
  return problems.some(({ code }) => code === "internal");
}

/** One tsconfig's program, made at first use and kept up to date. */
export class Project {
  readonly program: Program;
  readonly #sources = new Sources();
  /** Files that a host has asked about and the tsconfig does not include. */
  readonly #extraRoots = new Set<string>();
  #dependencies = new Dependencies();
  #expander: Expander | undefined;
  /** What the program has not seen yet. Without a list, it is loaded anew. */
  #pending: Set<string> | undefined;
  /** How many files a host has asked the present program about. */
  #requests = 0;
  #revision = 0;
  #reloadedAt = 0;
  readonly #changedAt = new Map<string, number>();
  #configFiles: readonly string[] | undefined;

  constructor(
    readonly compiler: Compiler,
    public config: Config,
    readonly options: PlanOptions,
  ) {
    this.program = compiler.createProgram(this.#sources);
  }

  /** Grows with each change. */
  get revision(): number {
    return this.#revision;
  }

  /** The tsconfig, with the files that have joined it. */
  get programConfig(): Config {
    const { fileNames, options } = this.config;
    // The tsconfig that allows JavaScript may be a sibling of the one that the file has joined.
    const lacksJs = !options.allowJs && [...this.#extraRoots].some(isJavaScript);
    return {
      ...this.config,
      fileNames: [...fileNames, ...this.#extraRoots],
      options: lacksJs ? { ...options, allowJs: true } : options,
    };
  }

  get expander(): Expander {
    if (this.#expander && this.#pending?.size === 0 && !this.program.isLost) return this.#expander;
    this.#sources.startLoading();
    const checker = this.program.load(this.programConfig, this.#pending && [...this.#pending]);
    this.#pending = new Set();
    this.#requests = 0;
    return (this.#expander = new Expander(checker, this.options));
  }

  get loadedProgram(): Program {
    return this.expander && this.program;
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

  #expand(fileName: string, text: string): Expansion | undefined {
    if (text !== this.#sources.read(fileName)) this.sweep();
    this.#show(fileName, text);
    const isKnown = this.config.fileNames.includes(fileName) || this.#extraRoots.has(fileName);
    if (!isKnown && !(this.#expander && this.expander.checker.fileNames().includes(fileName))) {
      this.#extraRoots.add(fileName);
      this.#pending = undefined;
    }
    const { expander } = this;
    if (++this.#requests === REQUESTS_BEFORE_PREFETCH) expander.prefetch(this.config.fileNames);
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
    return [...files, ...this.configFiles];
  }

  get configFiles(): readonly string[] {
    return (this.#configFiles ??= this.compiler.surviving(() => this.program.configFiles()));
  }

  hasChangedSince(revision: number, fileNames: readonly string[]): boolean {
    return this.#reloadedAt > revision || fileNames.some((fileName) => this.hasEditSince(revision, fileName));
  }

  hasEditSince(revision: number, fileName: string): boolean {
    return (this.#changedAt.get(fileName) ?? 0) > revision;
  }

  /** Takes in edits to the program's files. */
  sweep(only?: string): void {
    const { changed, cameOrWent } = this.#sources.sweep(only);
    if (changed.length === 0) return;
    if (cameOrWent) this.reload(this.config);
    this.#revision++;
    this.#dependencies.forget(changed);
    for (const fileName of changed) {
      this.#pending?.add(fileName);
      this.#changedAt.set(fileName, this.#revision);
      if (isAmbient(fileName, this.#sources.read(fileName) ?? "")) this.#reloadedAt = this.#revision;
    }
  }

  /** Starts over, for when files have come or gone, or the options have changed. */
  reload(config: Config): void {
    this.config = config;
    this.#pending = undefined;
    this.#configFiles = undefined;
    this.#dependencies = new Dependencies();
    this.#reloadedAt = ++this.#revision;
  }
}
