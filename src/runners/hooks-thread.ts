// What `hooks-off-thread.ts` has Node load on the thread of the hooks.
import { createRequire, type InitializeHook, type LoadHook, type ResolveHook } from "node:module";
import { pathToFileURL } from "node:url";
import { answer } from "../../transformer/blocking-port.js";
import { CompilerPool } from "../../transformer/compiler/compiler-pool.js";
import { NATIVE_MODULES, type LoadModule } from "../../transformer/compiler/native-process.js";
import type { Reply, ThreadData } from "./hooks-off-thread.js";
import { fileOf, ImportHooks } from "./import-hooks.js";
import { createCompile, type Job } from "./node-compiler.js";
import { NodeSources } from "./sources.js";

/** On this thread Node 22 cannot `require` an ES module, as TypeScript 7's API is. The work is done again once that is loaded. */
class NotLoaded extends Error {
  constructor(readonly manifest: string) {
    super(manifest);
  }
}

const preloaded = new Map<string, Map<string, unknown>>();

function loaderFor(manifest: string): LoadModule {
  return (name) => {
    if (!preloaded.has(manifest)) throw new NotLoaded(manifest);
    return preloaded.get(manifest)!.get(name);
  };
}

async function withCompiler<T>(work: () => T): Promise<T> {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof NotLoaded)) throw error;
    const { resolve } = createRequire(error.manifest);
    const load = async (name: string): Promise<[string, unknown]> => [
      name,
      await import(pathToFileURL(resolve(name)).href),
    ];
    preloaded.set(error.manifest, new Map(await Promise.all(NATIVE_MODULES.map(load))));
    return withCompiler(work);
  }
}

let data: ThreadData;
const sources = new NodeSources();
const hooks = new ImportHooks(
  sources,
  createCompile(new CompilerPool(loaderFor), (fileNames) => data.watched.postMessage(fileNames)),
);

export const initialize: InitializeHook<ThreadData> = (given) => {
  data = given;
  answer<Job, Reply>(data.jobs, (job) =>
    withCompiler(() => ({ code: hooks.compile(job) })).catch((error: unknown) => ({ error })),
  );
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  let resolved: Awaited<ReturnType<typeof next>>;
  try {
    resolved = await next(hooks.redirect("preferred", specifier, context) ?? specifier, context);
  } catch (error) {
    const fallback = hooks.redirect("fallback", specifier, context);
    if (!fallback) throw error;
    resolved = await next(fallback, context);
  }
  hooks.noteResolved(resolved.url, context);
  return resolved;
};

export const load: LoadHook = async (url, context, next) => {
  const fileName = fileOf(url);
  if (!fileName || !sources.isSource(fileName)) return next(url, context);
  const source = await withCompiler(() => hooks.loadSource(url));
  if (source) return source;
  const loaded = await next(url, context);
  return withCompiler(() => hooks.expand(url, loaded));
};
