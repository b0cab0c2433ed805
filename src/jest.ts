import { createHash } from "node:crypto";
import path from "node:path";
import { findTypeScript } from "../transformer/compiler/installation.js";
import { findUp, readManifest } from "../transformer/compiler/packages.js";
import { MarkerError } from "../transformer/errors.js";
import { Workspace } from "../transformer/workspace/workspace.js";
import { compile, compilerOptionsOf, expandOrThrow, type ModuleFormat } from "./runners/compile.js";

interface TransformOptions {
  readonly supportsStaticESM?: boolean;
  readonly instrument?: boolean;
  readonly configString?: string;
}

interface Transformer {
  getCacheKey(text: string, fileName: string, options: TransformOptions): string;
  process(text: string, fileName: string, options: TransformOptions): { code: string; map: object };
}

/** Jest tells a transformer nothing of a new run, so the disk is looked at again once this much time has passed. */
const FRESH_FOR_MS = 100;

function formatFor({ supportsStaticESM }: TransformOptions): ModuleFormat {
  return supportsStaticESM ? "module" : "commonjs";
}

/**
 * A Jest transformer that compiles TypeScript and its markers.
 * @example transform: { "\\.[cm]?tsx?$": "ts-delegate-to/jest" }
 */
function createTransformer({ tsconfig }: { tsconfig?: string } = {}): Transformer {
  const workspace = new Workspace({ tsconfig });
  const ownVersion = readManifest(findUp("package.json", __dirname)!).version;
  let usedAt = 0;
  const expandedCode = (text: string, fileName: string): string | undefined => {
    try {
      if (Date.now() - usedAt > FRESH_FOR_MS) workspace.refresh();
      return expandOrThrow(workspace, fileName, text)?.code;
    } catch (error) {
      // `process` throws it again, where Jest shows it with the file.
      if (error instanceof MarkerError) return error.message;
      throw error;
    } finally {
      usedAt = Date.now();
    }
  };
  return {
    // The expansion itself is in the key, so no change to a type can leave an old entry in use.
    getCacheKey(text, fileName, options) {
      const expanded = expandedCode(text, fileName);
      const compilerVersion = readManifest(findTypeScript(path.dirname(fileName)).manifest).version;
      const compilerOptions = compilerOptionsOf(workspace, fileName, formatFor(options));
      const inputs = [
        ownVersion,
        compilerVersion,
        compilerOptions,
        fileName,
        text,
        expanded,
        options.instrument,
        options.configString,
      ];
      return createHash("sha256").update(JSON.stringify(inputs)).digest("hex");
    },
    process: (text, fileName, options) => compile(workspace, fileName, text, formatFor(options)),
  };
}

export = { createTransformer };
