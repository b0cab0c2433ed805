import Module from "node:module";
import path from "node:path";
import { readSource } from "../../transformer/workspace/sources.js";
import { Workspace } from "../../transformer/workspace/workspace.js";
import { compile } from "./compile.js";
import { formatOf, isTypeScript, sourceOf, TYPESCRIPT_EXTENSIONS } from "./node-files.js";

interface Loader {
  _extensions: Record<string, (module: { _compile(code: string, fileName: string): void }, fileName: string) => void>;
  _resolveFilename(request: string, parent: { filename?: string } | undefined, ...rest: unknown[]): string;
}

/** Lets `require` load TypeScript. Node 20 has no public hook for it. */
export function installRequireHooks(): void {
  const loader = Module as unknown as Loader;
  const workspace = new Workspace();
  for (const extension of TYPESCRIPT_EXTENSIONS) {
    loader._extensions[extension] = (module, fileName) => {
      // With this code, tools such as mocha know to use `import`.
      if (formatOf(fileName) === "module")
        throw Object.assign(new Error(`${fileName} is an ES module; load it with import().`), {
          code: "ERR_REQUIRE_ESM",
        });
      module._compile(compile(workspace, fileName, readSource(fileName) ?? "", "commonjs").code, fileName);
    };
  }
  const resolveFilename = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (request, parent, ...rest) => {
    const importer = parent?.filename;
    const source =
      importer && isTypeScript(importer) && request.startsWith(".")
        ? sourceOf(path.resolve(path.dirname(importer), request))
        : undefined;
    return resolveFilename(source ?? request, parent, ...rest);
  };
}
