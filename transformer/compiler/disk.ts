// Files as compilers see them.
import fs from "node:fs";
import path from "node:path";

export const SCRIPT = /\.[cm]?[jt]sx?$/;

/** Timestamps come from a coarser clock than `Date.now`. */
export const CLOCK_SLACK_MS = 10;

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
  // The system's own is quicker, but elsewhere it also changes the case of a name, or its drive.
  const resolve = process.platform === "linux" ? fs.realpathSync.native : fs.realpathSync;
  try {
    return resolve(fileName).replaceAll(path.sep, "/");
  } catch {
    return path.resolve(fileName).replaceAll(path.sep, "/");
  }
}

export function statOf(fileName: string): fs.Stats | undefined {
  try {
    return fs.statSync(fileName, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function stampOf(fileName: string, stats = statOf(fileName)): string {
  return stats ? `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : "";
}

/** Whether a file was changed so long ago that a further change must move its stamp. */
export function isSettled(stats: fs.Stats | undefined): boolean {
  // Some file systems count in seconds, or in twos.
  return !stats || stats.ctimeMs < Date.now() - (stats.ctimeMs % 1000 === 0 ? 2000 : CLOCK_SLACK_MS);
}

/** The names in a folder. A link counts as what it leads to. */
export function entriesOf(folder: string): { files: string[]; directories: string[] } {
  const [files, directories]: [string[], string[]] = [[], []];
  try {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const kind = entry.isSymbolicLink() ? statOf(path.join(folder, entry.name)) : entry;
      if (kind?.isFile()) files.push(entry.name);
      else if (kind?.isDirectory()) directories.push(entry.name);
    }
  } catch {
    // To a compiler, a folder that cannot be read is empty.
  }
  return { files: files.sort(), directories: directories.sort() };
}
