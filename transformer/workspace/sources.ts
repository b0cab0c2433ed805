import fs from "node:fs";
import path from "node:path";
import type { Texts } from "../compiler/compiler.js";

export const SCRIPT = /\.[cm]?[jt]sx?$/;

/** Timestamps come from a coarser clock than `Date.now`. */
const CLOCK_SLACK_MS = 10;

export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF/, "");
}

/** For a compiler that has kept the mark in its text, so that positions stay the same. */
export function withByteOrderMarkAsSpace(text: string): string {
  return text.replace(/^\uFEFF/, " ");
}

/** Reads a file as the compiler does: UTF-8, or UTF-16 where a byte-order mark says so. */
export function readSource(fileName: string): string | undefined {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(fileName);
  } catch {
    return undefined;
  }
  const mark = bytes.length >= 2 ? bytes.readUInt16BE() : 0;
  if (mark === 0xfeff) bytes = bytes.subarray(0, bytes.length & ~1).swap16();
  return withoutByteOrderMark(bytes.toString(mark === 0xfeff || mark === 0xfffe ? "utf16le" : "utf8"));
}

/** A path as compilers write it: absolute, with links resolved and forward slashes. */
export function canonicalPath(fileName: string): string {
  return (fs.existsSync(fileName) ? fs.realpathSync(fileName) : path.resolve(fileName)).replaceAll(path.sep, "/");
}

function statOf(fileName: string): fs.Stats | undefined {
  try {
    return fs.statSync(fileName, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function stampOf(fileName: string, stats = statOf(fileName)): string {
  return stats ? `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : "";
}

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
