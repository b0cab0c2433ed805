import fs from "node:fs";
import module from "node:module";
import path from "node:path";
import url from "node:url";
import { SetupError } from "../errors.js";
import type { Classic } from "./classic-checker.js";
import { readManifest } from "./packages.js";

export interface Installation {
  readonly manifest: string;
  readonly version: string;
  readonly isNative: boolean;
}

/** The user's own TypeScript, as seen from a folder. */
export function findTypeScript(folder: string): Installation {
  let manifest: string;
  try {
    manifest = require.resolve("typescript/package.json", { paths: [folder, process.cwd(), __dirname] });
  } catch {
    throw new SetupError(`TypeScript is not installed in ${folder}; run "npm install --save-dev typescript".`);
  }
  const version = readManifest(manifest).version ?? "unknown";
  if (!/^(4\.9|[56]\.\d+|7\.[1-9]\d*)\./.test(version)) {
    throw new SetupError(
      version.startsWith("7.0.")
        ? `TypeScript ${version} is not supported, since its API is unstable; run "npm install --save-dev typescript@7.1".`
        : `TypeScript ${version} is not supported; use a version from 4.9 to 6, or 7.1 or a later 7.`,
    );
  }
  return { manifest, version, isNative: version.startsWith("7") };
}

export function loadClassic({ manifest }: Installation): Classic {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the user's copy is known only at run time
  return require(path.dirname(manifest)) as Classic;
}

/** The path of TypeScript 7's own program. */
export function executableOf(manifest: string): string {
  const finder = module.createRequire(manifest)("./lib/getExePath.js") as { default: (modules: object) => string };
  return finder.default({ fs, module, path, url });
}
