import type { PluginOptions } from "./bundlers/options.js";
import { rollupPlugin } from "./bundlers/rollup-family.js";
import { Session } from "./bundlers/session.js";

/**
 * Compiles the markers in Rolldown.
 * @example plugins: [delegate()]
 */
function delegate(options?: PluginOptions): { name: string } {
  return rollupPlugin(new Session(options));
}

delegate.default = delegate;
export = delegate;
