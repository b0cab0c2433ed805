// Node runs these on a thread of their own.
import fs from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { readSource } from "../../transformer/workspace/sources.js";
import { Workspace } from "../../transformer/workspace/workspace.js";
import { compile } from "./compile.js";
import { formatOf, isTypeScript, sourceOf } from "./node-files.js";

function isTypeScriptUrl(url: string | undefined): url is string {
  return url !== undefined && url.startsWith("file:") && isTypeScript(fileURLToPath(url));
}

function createHooks(): { resolve: ResolveHook; load: LoadHook } {
  const workspace = new Workspace();
  const importedByTypeScript = new Set<string>();
  return {
    async resolve(specifier, context, next) {
      const url = /^(\.\.?(\/|$)|\/|file:)/.test(specifier)
        ? new URL(specifier, context.parentURL ?? pathToFileURL(`${process.cwd()}/`))
        : undefined;
      const written = url?.protocol === "file:" ? fileURLToPath(url) : undefined;
      // From TypeScript, `./a.js` means the source even where an old build lies beside it.
      const source =
        written && (isTypeScriptUrl(context.parentURL) || !fs.existsSync(written)) ? sourceOf(written) : undefined;
      const resolved = await next(source ? pathToFileURL(source).href + url!.search + url!.hash : specifier, context);
      if (isTypeScriptUrl(context.parentURL)) importedByTypeScript.add(resolved.url);
      return resolved;
    },
    load(url, context, next) {
      if (!isTypeScriptUrl(url)) return next(url, context);
      const fileName = fileURLToPath(url);
      const format = formatOf(fileName);
      // Without source, Node hands a CommonJS file to `require`; but it needs the source to see named exports.
      if (format === "commonjs" && !importedByTypeScript.has(url)) return { format, shortCircuit: true };
      return {
        format,
        source: compile(workspace, fileName, readSource(fileName) ?? "", format).code,
        shortCircuit: true,
      };
    },
  };
}

export const { resolve, load } = createHooks();
