import { createUnplugin } from "unplugin";
import { esbuildHooks } from "./esbuild-hooks.js";
import type { PluginOptions } from "./options.js";
import { rollupHooks } from "./rollup-family.js";
import { Session } from "./session.js";
import { applyToWebpack, type WebpackCompiler } from "./webpack-family.js";

export const plugin = createUnplugin<PluginOptions | undefined, false>((options) => {
  const session = new Session(options);
  const rollup = rollupHooks(session);
  const webpack = (compiler: unknown): void => applyToWebpack(compiler as WebpackCompiler, session);
  return {
    name: "ts-delegate-to",
    enforce: "pre",
    vite: rollup,
    rollup,
    rolldown: rollup,
    esbuild: esbuildHooks(session),
    webpack,
    rspack: webpack,
  };
});
