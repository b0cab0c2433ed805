import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { threadId } from "node:worker_threads";
import { foldersUpFrom } from "../compiler/packages.js";
import { PACKAGE_NAME } from "../find/marker-names.js";

/** Entries are spread over sixteen folders, and each is kept to its share of 128 MiB. */
const SHARD_BYTES = (128 * 2 ** 20) / 16;
/** What a file takes on the disk, however small it is. */
const BLOCK_BYTES = 4096;

export function hashOf(text: string): string {
  return createHash("sha1").update(text).digest("hex");
}

export function isCacheOn(): boolean {
  return !/^(0|false|off)$/i.test(process.env.TS_DELEGATE_TO_CACHE ?? "");
}

/** Values on disk, by key. Whatever goes wrong with it is a miss. */
export class Store {
  /** What this process may still write to each shard before it has to look at its size again. */
  readonly #room = new Map<string, number>();

  /** `scope` is all that its values depend on beside their keys. */
  constructor(
    readonly folder: string,
    readonly scope: string,
  ) {}

  /** The store in the nearest `node_modules`, if there is one and the cache is on. */
  static near(folder: string, scope: unknown): Store | undefined {
    if (!isCacheOn()) return undefined;
    const modules = foldersUpFrom(folder)
      .map((each) => path.join(each, "node_modules"))
      .find((each) => fs.existsSync(each));
    try {
      // A hash of this package's own code, which says more than its version.
      const build = fs.readFileSync(path.join(__dirname, "../../build-id"), "utf8");
      return modules
        ? new Store(path.join(modules, ".cache", PACKAGE_NAME), JSON.stringify([build, scope]))
        : undefined;
    } catch {
      return undefined;
    }
  }

  read<T>(key: unknown): T | undefined {
    const name = this.#nameOf(key);
    try {
      const content = fs.readFileSync(this.#pathOf(name), "utf8");
      const body = content.slice(name.length);
      return content.startsWith(hashOf(name + body)) ? (JSON.parse(body) as T) : undefined;
    } catch {
      return undefined;
    }
  }

  /** A file starts with a checksum of its name and the rest, and appears whole or not at all. */
  write(key: unknown, value: unknown): void {
    const name = this.#nameOf(key);
    const [fileName, body] = [this.#pathOf(name), JSON.stringify(value)];
    const temporary = `${fileName}.${process.pid}.${threadId}`;
    try {
      if (!this.#makeRoom(path.dirname(fileName), Buffer.byteLength(body) + BLOCK_BYTES)) return;
      try {
        fs.writeFileSync(temporary, hashOf(name + body) + body);
        fs.renameSync(temporary, fileName);
      } catch {
        fs.rmSync(temporary, { force: true });
      }
    } catch {
      // The folder is read-only, or something else is in its place.
    }
  }

  /** For what depends on nothing but its key. */
  remember<T>(key: unknown, compute: () => T): T {
    const known = this.read<[T]>(key);
    if (known) return known[0];
    const value = compute();
    this.write(key, value === undefined ? [] : [value]);
    return value;
  }

  #nameOf(key: unknown): string {
    return hashOf(this.scope + JSON.stringify(key));
  }

  #pathOf(name: string): string {
    return path.join(this.folder, name[0]!, name);
  }

  /** Deletes the oldest files of a shard that would grow too large. */
  #makeRoom(shard: string, bytes: number): boolean {
    if (bytes > SHARD_BYTES) return false;
    let room = this.#room.get(shard) ?? 0;
    if (room < bytes) {
      fs.mkdirSync(shard, { recursive: true });
      const files = fs.readdirSync(shard).flatMap((name) => {
        const stats = fs.statSync(path.join(shard, name), { throwIfNoEntry: false });
        return stats ? [{ name, size: stats.size + BLOCK_BYTES, time: stats.mtimeMs }] : [];
      });
      room = files.reduce((left, { size }) => left - size, SHARD_BYTES);
      // A quarter is freed at once, so that the next writes need not look again.
      const wanted = room < bytes ? Math.max(bytes, SHARD_BYTES / 4) : bytes;
      for (const { name, size } of files.sort((a, b) => a.time - b.time)) {
        if (room >= wanted) break;
        fs.rmSync(path.join(shard, name), { force: true, recursive: true });
        room += size;
      }
    }
    this.#room.set(shard, room - bytes);
    return true;
  }
}
