import type { PluginOptions } from "./bundlers/options.js";
import { plugin } from "./bundlers/plugin.js";

/**
 * Compiles the markers in Rolldown.
 * @example plugins: [delegate()]
 */
function delegate(options?: PluginOptions): { name: string } {
  return plugin.rolldown(options);
}

delegate.default = delegate;
export = delegate;
