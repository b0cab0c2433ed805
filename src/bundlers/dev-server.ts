import { SetupError } from "../../transformer/errors.js";
import type { Extent } from "../../transformer/workspace/workspace.js";
import type { Session } from "./session.js";

export interface ViteServer {
  readonly watcher: { add(files: readonly string[]): unknown; emit(event: string, file: string): unknown };
}

/** Vite's watcher drops a change that follows another within 50 ms, so the disk is looked at again after that. */
const SECOND_LOOK_MS = 120;

/**
 * Keeps a dev server's marked modules fresh. Their dependencies are not given to Vite as watch files,
 * since it would take them for imports and reload a module at each edit of one.
 */
export class DevServer {
  readonly #watched = new Set<string>();
  readonly #announced = new Set<string>();
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly server: ViteServer,
    readonly session: Session,
  ) {}

  watch(files: readonly string[]): void {
    const added = files.filter((file) => !this.#watched.has(file));
    for (const file of added) this.#watched.add(file);
    this.server.watcher.add(added);
  }

  changed(file: string, event: string): void {
    if (!this.#announced.delete(file))
      this.#announce(event === "update" && !file.endsWith(".json") ? { file } : "listings", file);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#announce("edits"), SECOND_LOOK_MS).unref();
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  /** To Vite and to Vitest alike, a file whose expansion has changed is a file that has changed. */
  #announce(extent: Extent, edited?: string): void {
    try {
      for (const outdated of this.session.outdatedFiles(extent, edited)) {
        this.#announced.add(outdated);
        this.server.watcher.emit("change", outdated);
      }
    } catch (error) {
      // A half-typed tsconfig must not end the server. The next edit tries again.
      if (!(error instanceof SetupError)) throw error;
      console.error(error.message);
    }
  }
}
