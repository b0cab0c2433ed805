// A compiler's answers depend on what it has found on the disk, and on what it has not. This is the list of both.
import fs from "node:fs";
import { isLibraryFile } from "../syntax/file-names.js";
import { entriesOf, isSettled, stampOf, statOf } from "./disk.js";

/** What a compiler wants to know of a path: what is there, what a file holds, where links lead, or what a folder has. */
export type Look = "kind" | "text" | "real" | "entries";

/** For a text, its stamp, and none if that cannot be trusted. */
export function answerTo(look: Look, path: string): string | undefined {
  if (look === "text") {
    const stats = statOf(path);
    return isSettled(stats) ? stampOf(path, stats) : undefined;
  }
  if (look === "entries") return JSON.stringify(entriesOf(path));
  if (look === "kind") {
    const stats = statOf(path);
    return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : "";
  }
  try {
    return fs.realpathSync.native(path);
  } catch {
    return "";
  }
}

export class Looks {
  readonly #answers = new Map<string, readonly [Look, string, string]>();
  /** The looks by which imports were resolved, each with its latest answer. */
  readonly #resolutions = new Map<string, [Look, string, string | undefined]>();
  #isSound = true;
  #revision = 0;

  /** Call before the compiler looks, so that a change in between shows later. */
  readonly note = (look: Look, path: string): void => {
    const key = look + path;
    if (isLibraryFile(path) || this.#answers.has(key) || this.#resolutions.has(key)) return;
    const answer = answerTo(look, path);
    if (answer === undefined) this.#isSound = false;
    else this.#answers.set(key, [look, path, answer]);
    if (look !== "text" || path.endsWith("/package.json")) this.#resolutions.set(key, [look, path, answer]);
  };

  /** Grows whenever an import may have come to mean another file. */
  get revision(): number {
    return this.#revision;
  }

  /** Looks again, and says in `revision` whether anything has changed. */
  review(): void {
    for (const entry of this.#resolutions.values()) {
      const answer = answerTo(entry[0], entry[1]);
      if (answer === undefined || answer !== entry[2]) this.#revision++;
      entry[2] = answer;
    }
  }

  /** Each with its first answer. None if one of them cannot be trusted. */
  get all(): (readonly [look: Look, path: string, answer: string])[] | undefined {
    return this.#isSound ? [...this.#answers.values()] : undefined;
  }
}
