// What `hooks-off-thread.ts` has Node load on the thread of the hooks.
import { createRequire, type InitializeHook, type LoadHook, type ResolveHook } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { answer } from "../../transformer/blocking-port.js";
import { CompilerPool } from "../../transformer/compiler/compiler-pool.js";
import { findTypeScript } from "../../transformer/compiler/installation.js";
import { NATIVE_MODULES, type LoadModule } from "../../transformer/compiler/native-process.js";
import { configsAbove } from "../../transformer/workspace/surroundings.js";
import type { Reply, ThreadData } from "./hooks-off-thread.js";
import { fileOf, ImportHooks } from "./import-hooks.js";
import { createCompile, type Job } from "./node-compiler.js";
import { NodeSources } from "./sources.js";

const preloaded = new Map<string, LoadModule>();
let data: ThreadData;
const sources = new NodeSources();
const hooks = new ImportHooks(
  sources,
  createCompile(new CompilerPool(preloaded), (fileNames) => data.watched.postMessage(fileNames)),
);

/** On this thread Node 22 cannot `require` an ES module, as TypeScript 7's API is. */
async function preload(fileName: string): Promise<void> {
  const folder = path.dirname(fileName);
  const { manifest, isNative } = findTypeScript(path.dirname(configsAbove(folder)[0] ?? fileName));
  if (!isNative || preloaded.has(manifest)) return;
  const { resolve } = createRequire(manifest);
  const modules: unknown[] = await Promise.all(NATIVE_MODULES.map((name) => import(pathToFileURL(resolve(name)).href)));
  preloaded.set(manifest, (name) => modules[NATIVE_MODULES.indexOf(name)]);
}

export const initialize: InitializeHook<ThreadData> = (given) => {
  data = given;
  answer<Job, Reply>(data.jobs, (job) =>
    preload(job.fileName)
      .then(() => ({ code: hooks.compile(job) }))
      .catch((error: unknown) => ({ error })),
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
  await preload(fileName);
  return hooks.loadSource(url) ?? hooks.expand(url, await next(url, context));
};
