import fs from "node:fs";
import path from "node:path";
import { findUp, readManifest } from "../../transformer/compiler/packages.js";
import type { ModuleFormat } from "./compile.js";

export const TYPESCRIPT_EXTENSIONS: readonly string[] = [".ts", ".tsx", ".mts", ".cts"];

export function isTypeScript(fileName: string): boolean {
  return TYPESCRIPT_EXTENSIONS.includes(path.extname(fileName));
}

/** As Node decides it for the JavaScript that the file stands for. */
export function formatOf(fileName: string): ModuleFormat {
  if (/\.[cm]ts$/.test(fileName)) return fileName.endsWith(".mts") ? "module" : "commonjs";
  const manifest = findUp("package.json", path.dirname(fileName));
  return manifest && readManifest(manifest).type === "module" ? "module" : "commonjs";
}

/** The TypeScript source that an imported path stands for: `./a.js`, `./a` and `./a/` all may mean one. */
export function sourceOf(imported: string): string | undefined {
  const [, stem, kind] = /^(.*)\.([cm]?)jsx?$/.exec(imported) ?? [];
  const stems = stem === undefined ? [imported, path.join(imported, "index")] : [stem];
  const candidates = stems.flatMap((each) => (kind ? [`${each}.${kind}ts`] : [`${each}.ts`, `${each}.tsx`]));
  return candidates.find((candidate) => fs.existsSync(candidate));
}
