import childProcess, { type ChildProcess, type SpawnOptions } from "node:child_process";
import type * as Fs from "typescript-7/fs" with { "resolution-mode": "import" };
import type * as Sync from "typescript-7/sync" with { "resolution-mode": "import" };
import { SyntaxReader } from "../syntax/node.js";
import type { Look, Looks } from "./looks.js";
import type { Native } from "./native-members.js";
import { shellFolder } from "./packages.js";
import { WorkerTransport } from "./worker-transport.js";

/** The ES modules of TypeScript 7 that we load. */
export const NATIVE_MODULES = ["typescript/sync", "typescript/fs", "./enums/syntaxKind.js"] as const;

/** Gives what one of `NATIVE_MODULES` exports. */
export type LoadModule = (name: (typeof NATIVE_MODULES)[number]) => unknown;

interface Channel {
  readonly child?: ChildProcess;
  close(): void;
}

/** The server says where it is about to look, and then looks by itself. */
function callbacksFor(note: Looks["note"], { serverFS }: typeof Fs): Fs.FileSystemCallbacks {
  const useOS = serverFS.useOS as never;
  const noting =
    (look: Look) =>
    (path: string): never => (note(look, path), useOS);
  return {
    directoryExists: noting("kind"),
    fileExists: noting("kind"),
    stat: noting("kind"),
    readFile: noting("text"),
    realpath: noting("real"),
    getAccessibleEntries: noting("entries"),
    writeFile: useOS,
    removeFile: useOS,
  };
}

/**
 * The server panics if a build is interrupted while it waits for a callback, and prints Go's stack.
 * Its client has no option for where that goes, so `spawn` is changed for as long as `start` runs.
 */
function withoutServerErrors<T>(start: () => T): T {
  const { spawn } = childProcess;
  childProcess.spawn = ((command: string, args: readonly string[], options: SpawnOptions): ChildProcess => {
    const stdio = Array.isArray(options.stdio) ? [...options.stdio.slice(0, 2), "ignore" as const] : options.stdio;
    return spawn(command, args, { ...options, stdio });
  }) as typeof spawn;
  try {
    return start();
  } finally {
    childProcess.spawn = spawn;
  }
}

/** One run of TypeScript 7's server, and the client that talks to it. */
export class NativeProcess {
  readonly native: Native;
  readonly fs: typeof Fs;
  /** The server keeps what it has read, for every program that it makes later. */
  hasReadFiles = false;
  #hasEnded = false;

  constructor(manifest: string, load: LoadModule, note?: Looks["note"]) {
    const sync = load("typescript/sync") as typeof Sync;
    const { SyntaxKind } = load("./enums/syntaxKind.js") as { SyntaxKind: object };
    this.fs = load("typescript/fs") as typeof Fs;
    const cwd = shellFolder();
    const api = process.versions.bun
      ? new sync.API({ transport: new WorkerTransport(manifest, cwd) })
      : withoutServerErrors(() => new sync.API({ cwd, fs: note && callbacksFor(note, this.fs) }));
    this.native = { sync, api, reader: new SyntaxReader(SyntaxKind) };
    // The client keeps the numbers of its pipes, which the system gives to other files once the server has gone.
    const { channel } = (api as unknown as { client: { channel?: Channel } }).client;
    channel?.child?.once("exit", () => {
      this.#hasEnded = true;
      channel.close();
    });
  }

  get hasEnded(): boolean {
    return this.#hasEnded;
  }

  /** Asks the server, since its end is not announced while this thread is busy. */
  answers(): boolean {
    try {
      if (!this.#hasEnded) this.native.api.parseCommandLine([]);
    } catch {
      this.close();
    }
    return !this.#hasEnded;
  }

  close(): void {
    this.#hasEnded = true;
    try {
      this.native.api.close();
    } catch {
      // It says goodbye to a server that may have died.
    }
  }
}
