// All these paths are canonical: absolute, with forward slashes.
import path from "node:path";

export function isInside(fileName: string, folder: string): boolean {
  return `${fileName}/`.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

export function commonFolderOf(fileNames: readonly string[]): string {
  let folder = path.posix.dirname(fileNames[0]!);
  while (!fileNames.every((name) => isInside(name, folder)) && path.posix.dirname(folder) !== folder)
    folder = path.posix.dirname(folder);
  return folder;
}
