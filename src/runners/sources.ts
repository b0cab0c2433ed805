import { isBuiltin } from "node:module";
import path from "node:path";
import type { ResolverFactory } from "oxc-resolver";
import { findUp, isInstalled, readManifest } from "../../transformer/compiler/packages.js";
import { remember } from "../../transformer/remember.js";
import { isDeclarationFile } from "../../transformer/syntax/file-names.js";
import { createResolver } from "../../transformer/workspace/resolver.js";
import { Suspects } from "../../transformer/workspace/suspects.js";

export const TYPESCRIPT_EXTENSIONS: readonly string[] = [".ts", ".tsx", ".mts", ".cts"];

export function isTypeScript(fileName: string): boolean {
  return TYPESCRIPT_EXTENSIONS.includes(path.extname(fileName));
}

/** As Node decides it for the JavaScript that the file stands for. */
export function formatOf(fileName: string): "module" | "commonjs" {
  if (/\.[cm][jt]s$/.test(fileName)) return /\.m.s$/.test(fileName) ? "module" : "commonjs";
  const manifest = findUp("package.json", path.dirname(fileName));
  return manifest && readManifest(manifest).type === "module" ? "module" : "commonjs";
}

export interface Request {
  readonly specifier: string;
  /** None for the entry point. */
  readonly importer: string | undefined;
  readonly conditions: readonly string[];
}

/** Says which files are the project's sources, and which of them an import means. It starts no compiler. */
export class NodeSources {
  readonly suspects = new Suspects(undefined);
  readonly #resolvers = new Map<string, ResolverFactory>();

  /** Whether Node cannot run the file as it is. */
  needsCompiling(fileName: string): boolean {
    return isTypeScript(fileName) || (fileName.endsWith(".jsx") && this.isSource(fileName));
  }

  /** TypeScript, and the user's own JavaScript under `allowJs`. */
  isSource(fileName: string): boolean {
    if (isTypeScript(fileName)) return true;
    // We load parts of ourselves on the way, which a link may have put outside node_modules.
    const isOurs = fileName.startsWith(path.join(__dirname, "../../"));
    return !isOurs && !isInstalled(fileName) && this.suspects.isCompiled(fileName);
  }

  /** The file that overrules Node's choice: from a source, `./a.js` means `./a.ts`, and `paths` come before packages. */
  preferred(request: Request): string | undefined {
    const { specifier, importer } = request;
    const found = importer && this.isSource(importer) ? this.#resolve(request) : undefined;
    return found && (/^[./]/.test(specifier) || !isInstalled(found)) ? found : undefined;
  }

  /** The file to try when Node has found none. */
  fallback(request: Request): string | undefined {
    if (request.importer && isInstalled(request.importer) && !isTypeScript(request.importer)) return undefined;
    // The program may have written the file since we last looked.
    for (const resolver of this.#resolvers.values()) resolver.clearCache();
    const found = this.#resolve(request);
    return found && (isTypeScript(found) || (request.importer && this.isSource(request.importer))) ? found : undefined;
  }

  #resolve({ specifier, importer = path.resolve("entry"), conditions }: Request): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    const resolveWith = (tsconfig: "auto" | undefined): string | undefined =>
      remember(this.#resolvers, `${tsconfig} ${conditions.join()}`, () =>
        // Node follows the links itself, unless it is told not to.
        createResolver({ tsconfig, conditionNames: [...conditions], symlinks: false }),
      ).resolveFileSync(importer, specifier).path;
    // A tsconfig that only the compiler can read must not hide the files beside the importer.
    const found = resolveWith("auto") ?? resolveWith(undefined);
    return found && !isDeclarationFile(found) ? found : undefined;
  }
}
