import fs from "node:fs";
import path from "node:path";
import type { TsConfigJsonResolved } from "get-tsconfig";
import { referencedConfig } from "../compiler/compiler.js";
import { isSettled, readSource, stampOf, statOf } from "../compiler/disk.js";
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

export interface Facts {
  readonly allowsJs: boolean;
  /** The packages that each tsconfig names in `types`. */
  readonly types: readonly { readonly config: string; readonly names: readonly string[] }[];
  /** The text of the project's files that could make a marker a global. */
  readGlobals(): string[];
}

function mayDeclareMarker(fileName: string, text: string): boolean {
  if (isDeclarationFile(fileName) && text.includes(PACKAGE_NAME)) return true;
  return /\bdeclare\s+(global|const|let|var)\b/.test(text) && /:\s*\(?typeof\b/.test(text);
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
  readonly #globals = new Map<string, { readonly stamp: string; readonly texts: string[] }>();

  constructor(readonly tsconfig: string | undefined) {}

  clear(): void {
    this.#configs.clear();
    this.#facts.clear();
  }

  of(fileName: string): Facts[] {
    const folder = path.dirname(fileName);
    const nearest = remember(this.#configs, folder, () => configsAbove(folder)[0]);
    return [this.tsconfig, nearest].flatMap((config) => (config ? [this.#read(path.resolve(config))] : []));
  }

  /** A file is read again only once it has changed, since a test runner asks anew after each pause. */
  #globalsIn(fileName: string): string[] {
    const stats = statOf(fileName);
    const [stamp, known] = [stampOf(fileName, stats), this.#globals.get(fileName)];
    if (known?.stamp === stamp) return known.texts;
    const texts = [readSource(fileName) ?? ""].filter((text) => mayDeclareMarker(fileName, text));
    if (isSettled(stats)) this.#globals.set(fileName, { stamp, texts });
    return texts;
  }

  #read(config: string): Facts {
    return remember(this.#facts, config, () => {
      const configs = [...withReferences(config)];
      return {
        allowsJs: configs.some(
          ([file, { compilerOptions: options }]) =>
            options?.allowJs ?? options?.checkJs ?? path.basename(file) === "jsconfig.json",
        ),
        types: configs.map(([file, { compilerOptions }]) => ({ config: file, names: compilerOptions?.types ?? [] })),
        readGlobals: () =>
          configs
            .flatMap(([file, parsed]) => includedFilesOf(file, parsed).filter((name) => /\.[cm]?tsx?$/.test(name)))
            .flatMap((name) => this.#globalsIn(name)),
      };
    });
  }
}
