import { createHash } from "node:crypto";
import path from "node:path";
import { findTypeScript } from "../transformer/compiler/installation.js";
import { findUp, readManifest } from "../transformer/compiler/packages.js";
import { printWarnings } from "../transformer/errors.js";
import { remember } from "../transformer/remember.js";
import { Workspace } from "../transformer/workspace/workspace.js";
import { pool } from "./compilers.js";
import { compile, compilerOptionsOf, type ModuleFormat } from "./runners/compile.js";
import { hoistMocks } from "./runners/jest-mocks.js";

interface TransformOptions {
  readonly supportsStaticESM?: boolean;
  readonly instrument?: boolean;
  readonly configString?: string;
}

interface Transformer {
  getCacheKey(text: string, fileName: string, options: TransformOptions): string;
  process(text: string, fileName: string, options: TransformOptions): { code: string; map: object };
}

/** Jest makes a transformer for each test file, and they share their programs. */
const workspaces = new Map<string, Workspace>();

function formatFor({ supportsStaticESM }: TransformOptions): ModuleFormat {
  return supportsStaticESM ? "module" : "commonjs";
}

/**
 * A Jest transformer that compiles TypeScript and its markers.
 * @example transform: { "\\.[cm]?tsx?$": "ts-delegate-to/jest" }
 */
function createTransformer({ tsconfig }: { tsconfig?: string } = {}): Transformer {
  const workspaceFor = ({ instrument: isForCoverage = false }: TransformOptions): Workspace =>
    remember(workspaces, `${isForCoverage} ${tsconfig}`, () => new Workspace({ tsconfig, pool, isForCoverage }));
  const ownVersion = readManifest(findUp("package.json", __dirname)!).version;
  return {
    // The expansion itself is in the key, so no change to a type can leave an old entry in use.
    getCacheKey(text, fileName, options) {
      const workspace = workspaceFor(options);
      const compiled = workspace.compileFresh(fileName, text);
      // Here and not in `process`, which a cached file never reaches.
      printWarnings(compiled?.warnings);
      const expanded = compiled && [compiled.code, compiled.problems];
      const compilerVersion = findTypeScript(path.dirname(fileName)).version;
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
    process(text, fileName, options) {
      const workspace = workspaceFor(options);
      const expanded = workspace.compile(fileName, text);
      const compiled = compile(workspace, fileName, text, expanded, formatFor(options), () => {});
      return options.supportsStaticESM ? compiled : hoistMocks(compiled, fileName, options);
    },
  };
}

export = { createTransformer };
