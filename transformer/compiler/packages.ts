import fs from "node:fs";
import path from "node:path";
import { withoutByteOrderMark } from "./disk.js";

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

/** The working folder as TypeScript 7's `tsc` names it: by the shell's path, links and all. */
export function shellFolder(): string {
  const { PWD } = process.env;
  try {
    return PWD && path.resolve(PWD) === PWD && fs.realpathSync(PWD) === process.cwd() ? PWD : process.cwd();
  } catch {
    return process.cwd();
  }
}

/** A path for a message. */
export function shownPath(fileName: string): string {
  const [real, linked] = [process.cwd(), shellFolder()].map((folder) => path.relative(folder, fileName));
  return (linked!.length < real!.length ? linked! : real!).replaceAll(path.sep, "/");
}

export function isInstalled(fileName: string): boolean {
  return /[\\/]node_modules[\\/]/.test(fileName);
}

export interface Manifest {
  readonly name?: string;
  readonly type?: string;
  readonly version?: string;
  readonly dependencies?: object;
  readonly devDependencies?: object;
  readonly peerDependencies?: object;
  readonly optionalDependencies?: object;
}

export function readManifest(file: string): Manifest {
  try {
    return JSON.parse(withoutByteOrderMark(fs.readFileSync(file, "utf8"))) as Manifest;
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
