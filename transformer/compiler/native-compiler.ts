import { createRequire } from "node:module";
import type * as Fs from "typescript-7/fs" with { "resolution-mode": "import" };
import type * as Sync from "typescript-7/sync" with { "resolution-mode": "import" };
import { SyntaxReader } from "../syntax/node.js";
import type { Checker } from "./checker.js";
import {
  checkConfig,
  referencedConfig,
  type Compiler,
  type CompilerOptions,
  type Config,
  type Program,
  type SourceMap,
  type Texts,
  type Transpiled,
} from "./compiler.js";
import { NativeChecker } from "./native-checker.js";
import type { Native } from "./native-members.js";

export class NativeProgram implements Program {
  #snapshot: Sync.Snapshot | undefined;
  #config: Config | undefined;
  /** A layer cannot be taken off a snapshot, so a file that had one is given its text from then on. */
  readonly #layered = new Set<string>();

  constructor(
    readonly native: Native,
    readonly fs: typeof Fs,
    readonly texts: Texts,
  ) {}

  load(config: Config, changed?: readonly string[]): Checker {
    const previous = this.#snapshot;
    const isUpdate = previous && changed;
    if (!isUpdate) this.#layered.clear();
    for (const fileName of this.texts.overlays.keys()) this.#layered.add(fileName);
    const fileSystem =
      this.#layered.size > 0
        ? this.fs.createFileSystemLayer([...this.#layered].map((name) => [name, this.texts.read(name) ?? ""]))
        : undefined;
    // Expanded text has no annotations, and its type errors must not stop its emit.
    const compilerOptions = { ...config.options, noEmitOnError: false } as Sync.RawCompilerOptions;
    const options = {
      projectReferences: config.references.map((path) => ({ path, originalPath: path, circular: false })),
    };
    this.#snapshot = isUpdate
      ? previous.update({ fileSystem, fileNotifications: { changed: [...changed] }, ensurePrograms: true })
      : this.native.api.createSnapshot({
          fileSystem,
          fileNotifications: previous && { invalidateAll: true },
          createPrograms: [{ rootFiles: config.fileNames, compilerOptions, options }],
        });
    previous?.dispose();
    this.#config = config;
    return new NativeChecker(
      this.native,
      this.#snapshot.getProjects()[0]!,
      (fileName) => this.texts.read(fileName) ?? "",
    );
  }

  configFiles(): readonly string[] {
    return this.#config?.path ? extendedConfigs(this.#config.path, this.native.api) : [];
  }

  /** The JavaScript and the maps of some files, as if they held other text. */
  emit(texts: ReadonlyMap<string, string>): ReadonlyMap<string, Sync.EmitOutputFile> {
    const fileNames = [...texts.keys()];
    const fileSystem = this.fs.createFileSystemLayer([...texts]);
    const snapshot = this.#snapshot!.update({
      fileSystem,
      fileNotifications: { changed: fileNames },
      ensurePrograms: true,
    });
    try {
      return snapshot.getProjects()[0]!.program.getJavaScriptEmit(fileNames).outputFiles;
    } finally {
      snapshot.dispose();
    }
  }

  close(): void {
    this.#snapshot?.dispose();
    this.#snapshot = undefined;
  }
}

/** A tsconfig and, as far as Node can resolve them, those that it extends. */
function extendedConfigs(path: string, api: Sync.API): string[] {
  const bases = [
    (api.readConfigFile(path).config as { extends?: string | string[] } | undefined)?.extends ?? [],
  ].flat();
  const resolve = (candidate: string): string[] => {
    try {
      return [createRequire(path).resolve(candidate)].filter((file) => file.endsWith(".json"));
    } catch {
      return [];
    }
  };
  const found = bases.flatMap((base) => [base, `${base}.json`, `${base}/tsconfig.json`].flatMap(resolve).slice(0, 1));
  return [path, ...found.flatMap((base) => extendedConfigs(base, api))];
}

/** TypeScript 7, which runs in a process of its own. */
export class NativeCompiler implements Compiler {
  readonly native: Native;
  readonly #fs: typeof Fs;

  constructor(manifest: string) {
    const load = createRequire(manifest);
    const sync = load("typescript/sync") as typeof Sync;
    const { SyntaxKind } = load("./enums/syntaxKind.js") as { SyntaxKind: object };
    this.#fs = load("typescript/fs") as typeof Fs;
    this.native = { sync, api: new sync.API({ cwd: process.cwd() }), reader: new SyntaxReader(SyntaxKind) };
  }

  readConfig(path: string, overrides?: CompilerOptions): Config {
    const { api } = this.native;
    const { error } = api.readConfigFile(path);
    checkConfig(path, error ? [error] : []);
    const { fileNames, options, projectReferences = [], errors } = api.parseConfigFile(path);
    checkConfig(path, errors);
    return {
      path,
      fileNames,
      options: { ...options, ...overrides },
      references: projectReferences.map(referencedConfig),
    };
  }

  createProgram(texts: Texts): NativeProgram {
    return new NativeProgram(this.native, this.#fs, texts);
  }

  transpile(text: string, fileName: string, options: CompilerOptions): Transpiled {
    const output = this.native.api.transpileModule(text, {
      fileName,
      compilerOptions: options,
      reportDiagnostics: true,
    });
    const error = output.diagnostics?.find((diagnostic) => diagnostic.fileName && diagnostic.pos >= 0);
    return {
      code: output.outputText,
      map: JSON.parse(output.sourceMapText!) as SourceMap,
      syntaxError: error && { start: error.pos, message: error.text },
    };
  }

  close(): void {
    this.native.api.close();
  }
}
