import type { PluginOptions } from "./bundlers/options.js";
import { vitePlugin } from "./bundlers/rollup-family.js";

/**
 * Compiles the markers in Vite and Vitest.
 * @example plugins: [delegate()]
 */
function delegate(options?: PluginOptions): { name: string } {
  return vitePlugin(options);
}

delegate.default = delegate;
export = delegate;
