import { esbuildPlugin } from "./bundlers/esbuild-hooks.js";
import type { PluginOptions } from "./bundlers/options.js";
import { Session } from "./bundlers/session.js";

/**
 * Compiles the markers in esbuild.
 * @example plugins: [delegate()]
 */
function delegate(options?: PluginOptions): { name: string; setup(build: unknown): void } {
  return esbuildPlugin(new Session(options));
}

delegate.default = delegate;
export = delegate;
