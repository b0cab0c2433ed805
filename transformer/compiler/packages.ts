import fs from "node:fs";
import path from "node:path";

/** A folder and each one above it. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

export function findUp(relativePath: string, folder: string): string | undefined {
  return foldersUpFrom(path.resolve(folder))
    .map((each) => path.join(each, relativePath))
    .find((candidate) => fs.existsSync(candidate));
}

export interface Manifest {
  readonly name?: string;
  readonly type?: string;
  readonly version?: string;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
}

export function readManifest(file: string): Manifest {
  try {
    return JSON.parse(fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "")) as Manifest;
  } catch {
    // The host reports a broken package.json in its own way.
    return {};
  }
}

/** The name of the package to which a file belongs. */
export function packageNameOf(fileName: string): string | undefined {
  return foldersUpFrom(path.dirname(path.resolve(fileName)))
    .map((folder) => path.join(folder, "package.json"))
    .map((manifest) => (fs.existsSync(manifest) ? readManifest(manifest).name : undefined))
    .find((name) => name !== undefined);
}
