import fs from "node:fs";
import path from "node:path";

export function readBytes(fileName: string): Buffer | undefined {
  return fs.statSync(fileName, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(fileName) : undefined;
}

/** All the new files are written beside the old before any takes its place, so a full disk leaves everything as it was. */
export function replaceFiles(contents: ReadonlyMap<string, Buffer>): void {
  const moves: [temporary: string, fileName: string][] = [];
  try {
    for (const [name, bytes] of contents) {
      const stats = fs.statSync(name, { throwIfNoEntry: false });
      // A link stays a link. And a rename would replace a read-only file without a word.
      const fileName = stats ? fs.realpathSync(name) : name;
      if (stats) fs.accessSync(fileName, fs.constants.W_OK);
      const temporary = path.join(path.dirname(fileName), `.${path.basename(fileName)}.${process.pid}.tmp`);
      fs.mkdirSync(path.dirname(fileName), { recursive: true });
      moves.push([temporary, fileName]);
      fs.writeFileSync(temporary, bytes);
      if (stats) fs.chmodSync(temporary, stats.mode);
    }
    for (const [temporary, fileName] of moves) fs.renameSync(temporary, fileName);
  } finally {
    for (const [temporary] of moves) fs.rmSync(temporary, { force: true });
  }
}
