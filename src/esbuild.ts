import type { PluginOptions } from "./bundlers/options.js";
import { plugin } from "./bundlers/plugin.js";

/**
 * Compiles the markers in esbuild.
 * @example plugins: [delegate()]
 */
function delegate(options?: PluginOptions): { name: string; setup(build: unknown): void } {
  return plugin.esbuild(options);
}

delegate.default = delegate;
export = delegate;
