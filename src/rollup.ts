import type { PluginOptions } from "./bundlers/options.js";
import { plugin } from "./bundlers/plugin.js";

/**
 * Compiles the markers in Rollup.
 * @example plugins: [delegate()]
 */
function delegate(options?: PluginOptions): { name: string } {
  return plugin.rollup(options);
}

delegate.default = delegate;
export = delegate;
