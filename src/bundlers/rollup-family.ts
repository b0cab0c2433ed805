// Rollup, Rolldown and Vite share a plugin interface.
import { formatProblem, type Problem } from "../../transformer/errors.js";
import { PACKAGE_NAME } from "../../transformer/find/marker-names.js";
import { isDeclarationFile } from "../../transformer/syntax/file-names.js";
import { declarationWarnings } from "./declarations.js";
import { DevServer, type ViteServer } from "./dev-server.js";
import type { PluginOptions } from "./options.js";
import { Session } from "./session.js";

interface Context {
  readonly meta: { readonly watchMode: boolean };
  addWatchFile(fileName: string): void;
  getModuleIds(): Iterable<string>;
  getModuleInfo(id: string): { readonly code: string | null } | null;
  error(error: object): never;
  warn(warning: object): void;
}

type DefineCacheKey = (generate: (module: { id: string; sourceCode: string }) => false | undefined) => void;

interface VitestContext {
  readonly vitest: { readonly config: { readonly coverage?: { readonly enabled?: boolean } } };
  readonly defineCacheKeyGenerator?: DefineCacheKey;
  readonly experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

type Bundle = Record<string, { readonly code?: string; readonly source?: string | Uint8Array }>;

function logOf(problems: readonly Problem[]): object {
  const { fileName, line, column, lineText, code } = problems[0]!;
  return {
    message: problems.map(formatProblem).join("\n"),
    pluginCode: code,
    id: fileName,
    loc: { file: fileName, line, column: column - 1 },
    frame: `${line}: ${lineText}\n${" ".repeat(String(line).length + 1 + column)}^`,
    stack: "",
  };
}

function markersLeft(context: Context, session: Session): Problem[] {
  const modules = [...context.getModuleIds()].map((id) => ({ id, code: context.getModuleInfo(id)?.code ?? "" }));
  return session.markersLeftIn(
    modules.filter(({ code }) => code !== ""),
    context.meta.watchMode,
  );
}

export function rollupPlugin(session: Session): { name: string } {
  let server: DevServer | undefined;
  /** The bundler stops at the first error, so a build collects them all and fails at its end. */
  let problems: Problem[] = [];
  let pluginNames: string[] = [];

  const plugin = {
    name: PACKAGE_NAME,
    enforce: "pre",
    configureServer(vite: ViteServer): void {
      server = new DevServer(vite, session);
    },
    configureVitest({ vitest, ...context }: VitestContext): void {
      if (vitest.config.coverage?.enabled) session.prepareForCoverage();
      // Vitest's cache on disk goes by a file's own text, so a file with markers stays out of it.
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(({ id, sourceCode }) => {
        const fileName = session.fileOf(id);
        return fileName && session.workspace.compile(fileName, sourceCode) ? false : undefined;
      });
    },
    buildStart(options?: { plugins?: readonly { name?: string }[] }): void {
      pluginNames = options?.plugins?.map(({ name }) => name ?? "") ?? [];
      problems = [];
      session.refresh();
    },
    shouldTransformCachedModule: ({ id }: { id: string }): true | undefined => session.hasServed(id) || undefined,
    transform: {
      order: "pre",
      handler(this: Context, text: string, id: string): object | null {
        const fileName = session.fileOf(id);
        const result = fileName === undefined ? undefined : session.transform(fileName, text);
        // A dev server has no end at which to look at its modules.
        const left = server && session.markerBeyondReach(id);
        if (left) this.error(logOf([left]));
        if (!result) return null;
        if (server) server.watch(result.dependencies());
        else if (this.meta.watchMode) {
          const { files, folders } = session.newlyWatched(result);
          for (const each of [...files, ...folders]) this.addWatchFile(each);
        }
        for (const warning of result.warnings) this.warn(logOf([warning]));
        if (result.problems.length > 0 && (server || result.problems.some(({ code }) => code === "bad-source")))
          this.error(logOf(result.problems));
        problems.push(...result.problems);
        return { code: result.code, map: result.map() };
      },
    },
    watchChange: (file: string, { event }: { event: string }): void => server?.changed(file, event),
    buildEnd(this: Context, error?: Error): void {
      server?.close();
      if (!server && !error) problems.push(...markersLeft(this, session));
      if (server || (!this.meta.watchMode && (error || problems.length > 0))) session.close();
      if (problems.length > 0)
        this.error(logOf(problems.splice(0).sort((a, b) => a.fileName.localeCompare(b.fileName) || a.start - b.start)));
    },
    generateBundle: {
      order: "post",
      handler(this: Context, _options: object, bundle: Bundle): void {
        const declarations = Object.keys(bundle)
          .filter(isDeclarationFile)
          .map((name) => bundle[name]!.code ?? Buffer.from(bundle[name]!.source ?? "").toString());
        for (const warning of declarationWarnings(session.served, declarations, pluginNames))
          this.warn(logOf([warning]));
      },
    },
    closeBundle(this: Context): void {
      if (!this.meta.watchMode) session.close();
    },
    closeWatcher: (): void => session.close(),
  };
  return plugin;
}

export function vitePlugin(options: PluginOptions | undefined): { name: string } {
  // Vite builds a worker with other plugins than its importer.
  const config = (): object => ({ worker: { plugins: () => [vitePlugin(options)] } });
  return Object.assign(rollupPlugin(new Session(options)), { config });
}
