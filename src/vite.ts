import type { PluginOptions } from "./bundlers/options.js";
import { plugin } from "./bundlers/plugin.js";

/**
 * Compiles the markers in Vite and Vitest.
 * @example plugins: [delegate()]
 */
function delegate(options?: PluginOptions): { name: string } {
  return plugin.vite(options);
}

delegate.default = delegate;
export = delegate;
