// The steps of Node's `resolve` and `load` hooks, which the synchronous and the threaded kind share.
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Compile } from "./node-compiler.js";
import { formatOf, isTypeScript, type NodeSources, type Request } from "./sources.js";

export interface ResolveContext {
  readonly parentURL?: string | undefined;
  readonly conditions: Iterable<string>;
}

export interface Loaded {
  readonly format: string | null | undefined;
  readonly source?: string | ArrayBuffer | NodeJS.TypedArray | undefined;
  readonly shortCircuit?: boolean;
}

export function fileOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

export class ImportHooks {
  readonly #importedBySource = new Set<string>();

  constructor(
    readonly sources: NodeSources,
    readonly compile: Compile,
  ) {}

  /** What to ask Node for, at first or after it has failed. */
  redirect(attempt: "preferred" | "fallback", specifier: string, context: ResolveContext): string | undefined {
    const isPath = /^(\.\.?(\/|$)|\/|file:)/.test(specifier);
    const [, written = "", suffix = ""] = (isPath ? /^([^?#]*)(.*)$/s : /^(.[^?]*)(.*)$/s).exec(specifier) ?? [];
    const request: Request = {
      specifier: fileOf(written) ?? (isPath ? decodeURI(written.replace(/%(?![\da-f]{2})/gi, "%25")) : written),
      importer: fileOf(context.parentURL),
      conditions: [...context.conditions],
    };
    const found = this.sources[attempt](request);
    return found && pathToFileURL(found).href + suffix;
  }

  noteResolved(url: string, { parentURL }: ResolveContext): void {
    if (isTypeScript(fileOf(parentURL) ?? "")) this.#importedBySource.add(url);
  }

  /** For a file that Node cannot load by itself. */
  loadSource(url: string): Loaded | undefined {
    const fileName = fileOf(url);
    if (!fileName || !this.sources.needsCompiling(fileName)) return undefined;
    const format = formatOf(fileName);
    // Without source, Node hands a CommonJS file to `require`; but it needs the source to see named exports.
    if (format === "commonjs" && !this.#importedBySource.has(url)) return { format, shortCircuit: true };
    return { format, source: this.compile({ fileName, format }), shortCircuit: true };
  }

  /** Replaces the markers in JavaScript that Node has loaded. */
  expand(url: string, loaded: Loaded): Loaded {
    const fileName = fileOf(url);
    const isCode = loaded.source != null && /^(module|commonjs)$/.test(loaded.format ?? "");
    const source =
      isCode && fileName && this.sources.isSource(fileName) && this.compile({ fileName, format: undefined });
    return source ? { ...loaded, source } : loaded;
  }
}
