import { applyToBun, type BunBuilder } from "./bundlers/bun-hooks.js";
import type { PluginOptions } from "./bundlers/options.js";
import { Session } from "./bundlers/session.js";

/**
 * Compiles the markers in Bun, as a runtime and as a bundler.
 * @example Bun.plugin(delegate());
 * @example await Bun.build({ entrypoints: ["src/main.ts"], outdir: "out", plugins: [delegate()] });
 */
function delegate(options?: PluginOptions): { name: string; setup(builder: unknown): void } {
  const session = new Session(options);
  return { name: "ts-delegate-to", setup: (builder) => applyToBun(builder as BunBuilder, session) };
}

delegate.default = delegate;
export = delegate;
