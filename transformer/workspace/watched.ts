// Any file of a project may begin to augment a type, and so may a new one. So a watcher has to see them all.
import path from "node:path";
import type { Config } from "../compiler/compiler.js";
import { isInstalled } from "../compiler/packages.js";
import { isInside } from "../compiler/paths.js";

export interface Watched {
  /** To be watched with all that is in them. */
  readonly folders: readonly string[];
  /** The tsconfig's files that lie in none of those. */
  readonly files: readonly string[];
}

/** Never the tsconfig's own folder, nor one that tools write to, for each build would start the next. */
export function watchedOf({ path: tsconfig, fileNames, options }: Config, outputs: readonly string[] = []): Watched {
  const written = [...outputs, options.outDir, tsconfig].filter((each) => typeof each === "string");
  const home = path.posix.dirname(tsconfig ?? "/");
  const isOwn = (folder: string): boolean =>
    !isInstalled(`${folder}/`) && !/(^|\/)\.[^./]/.test(path.posix.relative(home, folder));
  const own = new Set([...new Set(fileNames.map((name) => path.posix.dirname(name)))].filter(isOwn));
  const all = [...own].filter((folder) => !written.some((each) => isInside(each, folder)));
  const folders: string[] = [];
  // Sorted so, a folder comes right before those in it.
  for (const folder of all.map((each) => `${each}/`).sort())
    if (!folder.startsWith(folders.at(-1) ?? "\0")) folders.push(folder);
  for (const folder of all) own.delete(folder);
  return {
    folders: folders.map((each) => each.slice(0, -1)),
    files: fileNames.filter((name) => own.has(path.posix.dirname(name))),
  };
}
