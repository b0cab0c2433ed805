// Node 22.15 and later run hooks on the program's own thread.
import { pool } from "../compilers.js";
import { ImportHooks, type Loaded, type ResolveContext } from "./import-hooks.js";
import { createCompile, reportToWatcher, type Compile } from "./node-compiler.js";
import type { NodeSources } from "./sources.js";

interface Hooks {
  resolve(
    specifier: string,
    context: ResolveContext,
    next: (specifier: string, context: object) => { url: string },
  ): object;
  load(url: string, context: ResolveContext, next: (url: string, context: object) => Loaded): Loaded;
}

export type RegisterHooks = (hooks: Hooks) => void;

/** These hooks see `require` too, which has its own. */
function isRequire({ conditions }: ResolveContext): boolean {
  return [...(conditions ?? [])].includes("require");
}

export function installHooksInThread(registerHooks: RegisterHooks, sources: NodeSources): Compile {
  const hooks = new ImportHooks(sources, createCompile(pool, reportToWatcher));
  registerHooks({
    resolve(specifier, context, next) {
      if (isRequire(context)) return next(specifier, context);
      let resolved: { url: string };
      try {
        resolved = next(hooks.redirect("preferred", specifier, context) ?? specifier, context);
      } catch (error) {
        const fallback = hooks.redirect("fallback", specifier, context);
        if (!fallback) throw error;
        resolved = next(fallback, context);
      }
      hooks.noteResolved(resolved.url, context);
      return resolved;
    },
    load: (url, context, next) =>
      isRequire(context) ? next(url, context) : (hooks.loadSource(url) ?? hooks.expand(url, next(url, context))),
  });
  return hooks.compile;
}
