import fs from "node:fs";
import path from "node:path";
import { readSource } from "../../transformer/compiler/disk.js";

const KEY = "tsDelegateTo";

function readBuildInfo(fileName: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(readSource(fileName) ?? "") as Record<string, unknown>;
  } catch {
    return undefined;
  }
}

/**
 * The files whose output we wrote last time. One that loses its markers through a change elsewhere is not emitted
 * again by an incremental `tsc`, so we have to. The list lives in the build info, and is thrown away with it.
 */
export class MarkedRecord {
  readonly previous: readonly string[];
  readonly #file: string;

  /** A project with no build info is emitted whole each time, and needs no record. */
  constructor(buildInfo: string | undefined) {
    this.#file = buildInfo?.replaceAll(path.sep, "/") ?? "";
    const listed = readBuildInfo(this.#file)?.[KEY];
    const resolve = (name: unknown): string => path.posix.join(path.posix.dirname(this.#file), String(name));
    this.previous = Array.isArray(listed) ? listed.map(resolve) : [];
  }

  /** Has the next build write every file again. */
  discard(): void {
    if (this.#file) fs.rmSync(this.#file, { force: true });
  }

  save(fileNames: readonly string[]): void {
    const info = readBuildInfo(this.#file);
    const listed = fileNames.map((name) => path.posix.relative(path.posix.dirname(this.#file), name));
    if (!info || JSON.stringify(info[KEY] ?? []) === JSON.stringify(listed)) return;
    // `--build` compares the sources with this file's time.
    const { atimeMs, mtimeMs } = fs.statSync(this.#file);
    fs.writeFileSync(this.#file, JSON.stringify({ ...info, [KEY]: listed.length > 0 ? listed : undefined }));
    fs.utimesSync(this.#file, atimeMs / 1000, mtimeMs / 1000);
  }
}
