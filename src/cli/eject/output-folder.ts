import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { readManifest, shownPath } from "../../../transformer/compiler/packages.js";
import { isInside } from "../../../transformer/compiler/paths.js";
import { SetupError } from "../../../transformer/errors.js";
import { readBytes, replaceFiles } from "./replace-files.js";

/** `{ version: 1, files: { [path in the folder]: SHA-256 } }` */
const RECORD = ".ejected.json";

function hashOf(bytes: Buffer): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** The folder of a copy. A record in it says which files are ours, and no other is replaced or deleted. */
export class OutputFolder {
  readonly #written: ReadonlyMap<string, unknown>;

  constructor(readonly folder: string) {
    const { files } = readManifest(`${folder}/${RECORD}`) as { files?: object };
    const entries = Object.entries(files ?? {}).map(
      ([name, hash]) => [path.posix.join(folder, name), hash as unknown] as const,
    );
    this.#written = new Map(entries.filter(([fileName]) => isInside(fileName, folder)));
  }

  /** Whether a file is in a folder that has been a copy before. */
  owns(fileName: string): boolean {
    return this.#written.size > 0 && isInside(fileName, this.folder);
  }

  /** `originals` has each file by its path in the project, which is below `base`. */
  replaceWith(originals: ReadonlyMap<string, Buffer>, base: string): void {
    const { folder } = this;
    const contents = new Map(
      [...originals].map(([name, bytes]) => [path.posix.join(folder, path.posix.relative(base, name)), bytes]),
    );
    const changed = [...contents].filter(([fileName, bytes]) => !readBytes(fileName)?.equals(bytes));
    const foreign = changed.find(([fileName]) => fs.existsSync(fileName) && !this.#written.has(fileName));
    if (foreign)
      throw new SetupError(
        `${shownPath(foreign[0])} is in the way, and eject did not write it; move it, or name another folder.`,
      );
    // A file that was there already stays the user's, even if it is the same.
    const ours = [...contents].filter(([fileName]) => this.#written.has(fileName) || !fs.existsSync(fileName));
    const files = Object.fromEntries(
      ours.map(([fileName, bytes]) => [path.posix.relative(folder, fileName), hashOf(bytes)]),
    );
    const record = Buffer.from(`${JSON.stringify({ version: 1, files }, null, 2)}\n`);
    const recordPath = `${folder}/${RECORD}`;
    replaceFiles(
      new Map([...(readBytes(recordPath)?.equals(record) ? [] : [[recordPath, record] as const]), ...changed]),
    );
    for (const [fileName, hash] of this.#written) {
      const stale = contents.has(fileName) ? undefined : readBytes(fileName);
      if (stale && hashOf(stale) === hash) fs.rmSync(fileName);
    }
  }
}
