import { createUnplugin } from "unplugin";
import { esbuildHooks } from "./esbuild-hooks.js";
import type { PluginOptions } from "./options.js";
import { rollupHooks } from "./rollup-family.js";
import { Session } from "./session.js";
import { applyToWebpack, type WebpackCompiler } from "./webpack-family.js";

function forWorker(options: PluginOptions | undefined): { name: string } {
  return plugin.vite(options);
}

export const plugin = createUnplugin<PluginOptions | undefined, false>((options) => {
  const session = new Session(options);
  const rollup = rollupHooks(session);
  const webpack = (compiler: unknown): void => applyToWebpack(compiler as WebpackCompiler, session);
  return {
    name: "ts-delegate-to",
    enforce: "pre",
    // Vite builds a worker with other plugins than its importer.
    vite: { ...rollup, config: () => ({ worker: { plugins: () => [forWorker(options)] } }) },
    rollup,
    rolldown: rollup,
    esbuild: esbuildHooks(session),
    webpack,
    rspack: webpack,
  };
});
