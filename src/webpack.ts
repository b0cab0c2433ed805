import type { PluginOptions } from "./bundlers/options.js";
import { plugin } from "./bundlers/plugin.js";

/**
 * Compiles the markers in webpack.
 * @example plugins: [delegate()]
 */
function delegate(options?: PluginOptions): { apply(compiler: unknown): void } {
  return plugin.webpack(options);
}

delegate.default = delegate;
export = delegate;
