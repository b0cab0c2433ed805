// A compiler's answers depend on what it has found on the disk, and on what it has not. This is the list of both.
import fs from "node:fs";
import { isLibraryFile } from "../syntax/file-names.js";
import { CLOCK_SLACK_MS, entriesOf, stampOf, statOf } from "./disk.js";

/** What a compiler wants to know of a path: what is there, what a file holds, where links lead, or what a folder has. */
export type Look = "kind" | "text" | "real" | "entries";

/** None for a file that was changed so lately that a further change might leave its stamp as it is. */
export function settledStampOf(fileName: string): string | undefined {
  const stats = statOf(fileName);
  // Some file systems count in seconds, or in twos.
  const slack = stats && stats.ctimeMs % 1000 === 0 ? 2000 : CLOCK_SLACK_MS;
  return stats && stats.ctimeMs >= Date.now() - slack ? undefined : stampOf(fileName, stats);
}

/** For a text, its stamp. */
export function answerTo(look: Look, path: string): string | undefined {
  if (look === "text") return settledStampOf(path);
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
  #isSound = true;

  /** Call before the compiler looks, so that a change in between shows later. */
  readonly note = (look: Look, path: string): void => {
    if (!this.#isSound || isLibraryFile(path) || this.#answers.has(look + path)) return;
    const answer = answerTo(look, path);
    if (answer === undefined) this.#isSound = false;
    else this.#answers.set(look + path, [look, path, answer]);
  };

  /** Each with its first answer. None if one of them cannot be trusted. */
  get all(): (readonly [look: Look, path: string, answer: string])[] | undefined {
    return this.#isSound ? [...this.#answers.values()] : undefined;
  }
}
