import Module from "node:module";
import { readSource, withoutByteOrderMark } from "../../transformer/compiler/disk.js";
import type { Compile } from "./node-compiler.js";
import { formatOf, TYPESCRIPT_EXTENSIONS, type NodeSources } from "./sources.js";

interface Instance {
  _compile(this: Instance, code: string, fileName: string, format?: string): unknown;
}

interface Loader {
  readonly prototype: Instance;
  _extensions: Record<string, (module: Instance, fileName: string) => void>;
  _resolveFilename(request: string, parent: { filename?: string | null } | undefined, ...rest: unknown[]): string;
}

/** The conditions with which `require` reads `exports` and `imports`. */
function requireConditions(): string[] {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS ?? ""].join(" ");
  const given = [...flags.matchAll(/(?:^|\s)(?:-C|--conditions)[= ]"?([^\s"]+)/g)].map(([, name]) => name!);
  return ["node", "require", "module-sync", ...given];
}

function hookResolution(loader: Loader, sources: NodeSources): void {
  const conditions = requireConditions();
  const resolveFilename = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (specifier, parent, isMain, options, ...rest) => {
    const resolve = (name: string): string => resolveFilename(name, parent, isMain, options, ...rest);
    if ((options as { paths?: unknown } | undefined)?.paths) return resolve(specifier);
    const request = { specifier, importer: parent?.filename ?? undefined, conditions };
    try {
      return resolve(sources.preferred(request) ?? specifier);
    } catch (error) {
      const fallback = sources.fallback(request);
      if (!fallback) throw error;
      return resolve(fallback);
    }
  };
}

/** Lets `require` load TypeScript. Node 20 has no public hook for it, and tsx uses these on every version. */
export function installRequireHooks(sources: NodeSources, compile: Compile): void {
  const loader = Module as unknown as Loader;
  const compiled = new WeakSet<Instance>();
  const loadScript = loader._extensions[".js"]!;
  for (const extension of [...TYPESCRIPT_EXTENSIONS, ".jsx"]) {
    const loadOther = loader._extensions[extension] ?? loadScript;
    loader._extensions[extension] = (module, fileName) => {
      if (!sources.needsCompiling(fileName)) return loadOther(module, fileName);
      // With this code, tools such as mocha know to use `import`.
      if (formatOf(fileName) === "module")
        throw Object.assign(new Error(`${fileName} is an ES module; load it with import().`), {
          code: "ERR_REQUIRE_ESM",
        });
      compiled.add(module);
      module._compile(compile({ fileName, format: "commonjs" })!, fileName);
    };
  }

  // JavaScript comes by here, and so does TypeScript that another tool has read and compiled by itself.
  const run = loader.prototype._compile;
  loader.prototype._compile = function (code, fileName, format, ...rest) {
    const text = compiled.has(this) || !sources.isSource(fileName) ? undefined : readSource(fileName);
    if (text === undefined || !sources.suspects.mightHoldMarker(fileName, text))
      return run.call(this, code, fileName, format, ...rest);
    const isAsWritten = !sources.needsCompiling(fileName) && withoutByteOrderMark(code) === text;
    const wanted = isAsWritten ? undefined : format?.startsWith("module") ? "module" : "commonjs";
    return run.call(this, compile({ fileName, format: wanted, onlyIfMarked: true }) ?? code, fileName, format, ...rest);
  };
  hookResolution(loader, sources);
}
