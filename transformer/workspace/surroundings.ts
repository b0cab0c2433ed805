import fs from "node:fs";
import path from "node:path";
import type { TsConfigJsonResolved } from "get-tsconfig";
import { referencedConfig } from "../compiler/compiler.js";
import { readSource } from "../compiler/disk.js";
import { foldersUpFrom } from "../compiler/packages.js";
import { PACKAGE_NAME } from "../find/marker-names.js";
import { remember } from "../remember.js";
import { isDeclarationFile } from "../syntax/file-names.js";

/** The tsconfigs above a folder, nearest first. */
export function configsAbove(folder: string): string[] {
  return foldersUpFrom(folder)
    .flatMap((each) => ["tsconfig.json", "jsconfig.json"].map((name) => path.join(each, name)))
    .filter((each) => fs.existsSync(each));
}

interface Facts {
  readonly allowsJs: boolean;
  /** The text of the declaration files that could make a marker a global. */
  readonly globals: readonly string[];
}

/* eslint-disable @typescript-eslint/no-require-imports -- a build that the cache serves needs neither */
/** None if it cannot be read. The compiler reports that, if a file with markers needs it. */
export function readTsconfig(file: string): TsConfigJsonResolved | undefined {
  try {
    return (require("get-tsconfig") as typeof import("get-tsconfig")).parseTsconfig(file);
  } catch {
    return undefined;
  }
}

function withReferences(file: string, found = new Map<string, TsConfigJsonResolved>()): typeof found {
  const config = found.has(file) ? undefined : readTsconfig(file);
  if (!config) return found;
  found.set(file, config);
  for (const reference of config.references ?? [])
    withReferences(path.resolve(file, "..", referencedConfig(reference)), found);
  return found;
}

/** Roughly, and of every kind. */
export function includedFilesOf(file: string, { files, include, exclude = [] }: TsConfigJsonResolved): string[] {
  const { globSync } = require("tinyglobby") as typeof import("tinyglobby");
  const options = { cwd: path.dirname(file), absolute: true, ignore: ["**/node_modules/**", ...exclude] };
  return globSync([...(files ?? []), ...(include ?? (files ? [] : ["**/*"]))], options);
}
/* eslint-enable @typescript-eslint/no-require-imports */

/** What can be told of a file's project without starting a compiler. */
export class Surroundings {
  readonly #configs = new Map<string, string | undefined>();
  readonly #facts = new Map<string, Facts>();

  constructor(readonly tsconfig: string | undefined) {}

  of(fileName: string): Facts {
    const folder = path.dirname(fileName);
    const nearest = remember(this.#configs, folder, () => configsAbove(folder)[0]);
    const all = [this.tsconfig, nearest].flatMap((config) => (config ? [this.#read(path.resolve(config))] : []));
    return { allowsJs: all.some(({ allowsJs }) => allowsJs), globals: all.flatMap(({ globals }) => globals) };
  }

  #read(config: string): Facts {
    return remember(this.#facts, config, () => {
      const configs = [...withReferences(config)];
      return {
        allowsJs: configs.some(
          ([file, { compilerOptions: options }]) =>
            options?.allowJs ?? options?.checkJs ?? path.basename(file) === "jsconfig.json",
        ),
        globals: configs
          .flatMap(([file, parsed]) => includedFilesOf(file, parsed).filter(isDeclarationFile))
          .map((name) => readSource(name) ?? "")
          .filter((text) => text.includes(PACKAGE_NAME) || /\bdeclare\s+global\b[^]*\btypeof import\(/.test(text)),
      };
    });
  }
}
