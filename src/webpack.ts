import type { PluginOptions } from "./bundlers/options.js";
import { Session } from "./bundlers/session.js";
import { webpackPlugin } from "./bundlers/webpack-family.js";

/**
 * Compiles the markers in webpack.
 * @example plugins: [delegate()]
 */
function delegate(options?: PluginOptions): { apply(compiler: unknown): void } {
  return webpackPlugin(new Session(options));
}

delegate.default = delegate;
export = delegate;
