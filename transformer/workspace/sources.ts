import type { Texts } from "../compiler/compiler.js";
import { CLOCK_SLACK_MS, isSettled, readSource, stampOf, statOf } from "../compiler/disk.js";

interface Entry {
  /** None when the file changed while the compiler may have been reading it. */
  readonly stamp: string | undefined;
  readonly isSettled?: boolean;
  readonly text: string | undefined;
}

/** The text of a program's files, and which of them have changed on disk since they were read. */
export class Sources implements Texts {
  readonly overlays = new Map<string, string>();
  readonly #entries = new Map<string, Entry>();
  #loadedAt = Infinity;

  /** Call before the compiler reads files by itself. */
  startLoading(): void {
    this.#loadedAt = Date.now() - CLOCK_SLACK_MS;
  }

  read(fileName: string): string | undefined {
    return this.overlays.get(fileName) ?? this.onDisk(fileName);
  }

  onDisk(fileName: string): string | undefined {
    let entry = this.#entries.get(fileName);
    if (!entry) {
      const stats = statOf(fileName);
      entry = {
        stamp: stats && stats.ctimeMs >= this.#loadedAt ? undefined : stampOf(fileName, stats),
        isSettled: isSettled(stats),
        text: readSource(fileName),
      };
      this.#entries.set(fileName, entry);
    }
    return entry.text;
  }

  /** The stamp that a file had when it was read, if any later change is sure to have moved it. */
  stampOf(fileName: string): string | undefined {
    const entry = this.#entries.get(fileName);
    return entry?.isSettled ? entry.stamp : undefined;
  }

  /** Reads again what has changed, of all the files or of some. */
  sweep(only: Iterable<string> = this.#entries.keys()): { changed: string[]; cameOrWent: boolean } {
    const changed: string[] = [];
    let cameOrWent = false;
    for (const fileName of only) {
      const entry = this.#entries.get(fileName);
      if (!entry) continue;
      const stamp = stampOf(fileName);
      if (stamp === entry.stamp) continue;
      const text = readSource(fileName);
      this.#entries.set(fileName, { stamp, text });
      if (text === entry.text && entry.stamp !== undefined) continue;
      this.overlays.delete(fileName);
      changed.push(fileName);
      cameOrWent ||= text === undefined || entry.text === undefined;
    }
    return { changed, cameOrWent };
  }
}
