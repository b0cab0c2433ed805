import type * as Sync from "typescript-7/sync" with { "resolution-mode": "import" };
import type { Checker } from "./checker.js";
import type { Config, Program, Texts } from "./compiler.js";
import { withByteOrderMarkAsSpace } from "./disk.js";
import { NativeChecker } from "./native-checker.js";
import type { NativeProcess } from "./native-process.js";

/** Bytes that are not UTF-8, or a second byte-order mark: the compiler and its client count their positions differently. */
const AMBIGUOUS = /\uFFFD|^\uFEFF/;

function settingsOf(config: Config, moreRoots: readonly string[] = []): Sync.CreateSnapshotProgramParams {
  return {
    rootFiles: [...config.fileNames, ...moreRoots],
    // Expanded text has no annotations, and its type errors must not stop its emit.
    compilerOptions: { ...config.options, noEmitOnError: false },
    options: { projectReferences: config.references.map((path) => ({ path, originalPath: path, circular: false })) },
  };
}

export class NativeProgram implements Program {
  #loaded: { readonly process: NativeProcess; readonly snapshot: Sync.Snapshot; readonly config: Config } | undefined;
  /** A layer cannot be taken off a snapshot, so a file that had one is given its text from then on. */
  readonly #layered = new Set<string>();

  constructor(
    readonly currentProcess: () => NativeProcess,
    readonly texts: Texts,
  ) {}

  get isLost(): boolean {
    return this.#loaded?.process.hasEnded === true;
  }

  get #program(): Sync.Program {
    return this.#loaded!.snapshot.getProjects()[0]!.program;
  }

  load(config: Config, changed?: readonly string[]): Checker {
    const checker = this.#load(config, changed);
    const ambiguous = checker
      .fileNames()
      .filter((name) => !this.#layered.has(name) && AMBIGUOUS.test(checker.textOf(name)));
    for (const name of ambiguous) this.#layered.add(name);
    return ambiguous.length > 0 ? this.#load(config, ambiguous) : checker;
  }

  /** The JavaScript and the maps of some files, as if those in `texts` held that text. */
  emit(fileNames: readonly string[], texts: ReadonlyMap<string, string>): ReadonlyMap<string, Sync.EmitOutputFile> {
    const { process, snapshot, config } = this.#loaded!;
    // A file may be in the program only through an import that an expansion drops.
    const roots = new Set(config.fileNames);
    const isExternal = (name: string): boolean =>
      this.#program.getSourceFileMetadata(name)?.isFromExternalLibrary === true;
    const imported = fileNames.filter((name) => !roots.has(name) && !isExternal(name));
    const id = this.#program.id as Sync.SyntheticProjectId;
    const layered = snapshot.update({
      fileSystem: process.fs.createFileSystemLayer([...texts]),
      fileNotifications: { changed: [...texts.keys()] },
      reconfigurePrograms: imported.length > 0 ? [{ id, ...settingsOf(config, imported) }] : undefined,
      ensurePrograms: true,
    });
    try {
      return layered.getProjects()[0]!.program.getJavaScriptEmit(fileNames).outputFiles;
    } finally {
      layered.dispose();
    }
  }

  close(): void {
    const loaded = this.#loaded;
    this.#loaded = undefined;
    if (loaded?.process.answers()) loaded.snapshot.dispose();
  }

  #load(config: Config, changed: readonly string[] | undefined): Checker {
    const process = this.currentProcess();
    const previous = this.#loaded?.process === process ? this.#loaded.snapshot : undefined;
    const isUpdate = previous && changed;
    if (!isUpdate) this.#layered.clear();
    for (const fileName of this.texts.overlays.keys()) this.#layered.add(fileName);
    const textOf = (fileName: string): string => this.texts.read(fileName) ?? "";
    const layer = [...this.#layered].map((name): [string, string] => [name, withByteOrderMarkAsSpace(textOf(name))]);
    const fileSystem = layer.length > 0 ? process.fs.createFileSystemLayer(layer) : undefined;
    const snapshot = isUpdate
      ? previous.update({ fileSystem, fileNotifications: { changed: [...changed] }, ensurePrograms: true })
      : process.native.api.createSnapshot({
          fileSystem,
          fileNotifications: process.hasReadFiles ? { invalidateAll: true } : undefined,
          createPrograms: [settingsOf(config)],
        });
    process.hasReadFiles = true;
    this.#loaded = { process, snapshot, config };
    previous?.dispose();
    return new NativeChecker(process.native, snapshot.getProjects()[0]!, textOf);
  }
}
