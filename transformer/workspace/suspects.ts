import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { findUp, readManifest } from "../compiler/packages.js";
import { remember } from "../remember.js";
import { PACKAGE_NAME } from "../find/marker-names.js";
import { readSource } from "./sources.js";

const SPECIFIER = /(?:\bfrom|\bimport\s*\(|\brequire\s*\()\s*["']([^"'\n]+)["']/g;
const MAY_REEXPORT = /\bexport\s*(\*|\{|=|import\b|default\s+[\w$.]+\s*(;|$))/m;
const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".d.ts", ".d.mts", ".d.cts", ".js", ".jsx", ".mjs", ".cjs"];

function resolveRelative(specifier: string, importer: string): string | undefined {
  const written = path.resolve(path.dirname(importer), specifier.replace(/\?.*/, ""));
  const bases = [written.replace(/\.[cm]?jsx?$/, ""), path.join(written, "index")];
  const candidates = [...bases.flatMap((base) => EXTENSIONS.map((extension) => base + extension)), written];
  return candidates.find((candidate) => fs.existsSync(candidate) && fs.statSync(candidate).isFile());
}

/**
 * Tells without a compiler which files might hold a marker, so that no program is started for the others.
 * A marker can come under any name through other modules, so imports are followed; in doubt the answer is yes.
 */
export class Suspects {
  readonly #texts = new Map<string, string | undefined>();
  readonly #packages = new Map<string, boolean>();

  forget(): void {
    this.#texts.clear();
    this.#packages.clear();
  }

  mightHoldMarker(fileName: string, text: string, seen = new Set([fileName])): boolean {
    if (text.includes(PACKAGE_NAME)) return true;
    return [...text.matchAll(SPECIFIER)].some(([, specifier]) => {
      if (!specifier!.startsWith(".")) return this.#packageMightGiveMarker(specifier!, fileName);
      const imported = resolveRelative(specifier!, fileName);
      if (imported === undefined) return true;
      if (seen.has(imported) || !EXTENSIONS.some((extension) => imported.endsWith(extension))) return false;
      seen.add(imported);
      const importedText = remember(this.#texts, imported, () => readSource(imported)) ?? "";
      return MAY_REEXPORT.test(importedText) && this.mightHoldMarker(imported, importedText, seen);
    });
  }

  #packageMightGiveMarker(specifier: string, importer: string): boolean {
    if (isBuiltin(specifier)) return false;
    const name = /^(@[^/]*\/)?[^/]*/.exec(specifier)![0];
    return remember(this.#packages, `${path.dirname(importer)}\0${name}`, () => {
      const manifest = findUp(`node_modules/${name}/package.json`, path.dirname(importer));
      // A path alias, or a package of the user's own workspace.
      if (!manifest || !fs.realpathSync(manifest).includes("node_modules")) return true;
      const { name: realName, dependencies, peerDependencies } = readManifest(manifest);
      return realName === PACKAGE_NAME || PACKAGE_NAME in { ...dependencies, ...peerDependencies };
    });
  }
}
