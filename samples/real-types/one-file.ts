// An object for one file is `node:fs` with the path already given.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { delegateTo, type Bound } from "ts-delegate-to";

type Methods = Bound<Pick<typeof fs, "writeFileSync" | "appendFileSync" | "existsSync" | "readFileSync">, 1>;

interface File extends Methods {}
class File {
  constructor(readonly path: string) {
    delegateTo<Methods>(fs, { leading: [this.path] });
  }
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "sample-"));
const file = new File(path.join(folder, "notes.txt"));
file.writeFileSync("one");
file.appendFileSync(" two");
console.log(file.existsSync(), file.readFileSync("utf8"));
fs.rmSync(folder, { recursive: true });
// → true one two
