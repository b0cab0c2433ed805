// A FileHandle cannot be subclassed, since only `open` makes one. This one deletes its file when it is closed.
import { existsSync } from "node:fs";
import { mkdtemp, open, rm, type FileHandle } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { delegateTo } from "ts-delegate-to";

class TemporaryFile extends delegateTo<FileHandle>("handle") {
  constructor(
    protected handle: FileHandle,
    readonly folder: string,
  ) {
    super();
  }

  override async close() {
    await super.close();
    await rm(this.folder, { recursive: true });
  }
}

const folder = await mkdtemp(join(tmpdir(), "sample-"));
const file = new TemporaryFile(await open(join(folder, "notes.txt"), "w+"), folder);
await file.write("twelve bytes");
console.log((await file.stat()).size);
await file.close();
console.log(existsSync(folder));
// → 12
// → false
