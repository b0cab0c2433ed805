import type { Texts } from "../compiler/compiler.js";
import { CLOCK_SLACK_MS, readSource, stampOf, statOf } from "../compiler/disk.js";

interface Entry {
  /** None when the file changed while the compiler may have been reading it. */
  readonly stamp: string | undefined;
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
        text: readSource(fileName),
      };
      this.#entries.set(fileName, entry);
    }
    return entry.text;
  }

  /** Reads again what has changed, of all the files or of one. */
  sweep(only?: string): { changed: string[]; cameOrWent: boolean } {
    const changed: string[] = [];
    let cameOrWent = false;
    for (const [fileName, entry] of this.#entries) {
      if (only !== undefined && fileName !== only) continue;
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
