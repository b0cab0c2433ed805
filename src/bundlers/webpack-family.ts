// webpack and Rspack share a plugin interface. unplugin's own loader drops source maps and error locations, so we bring one.
import path from "node:path";
import type { Session } from "./session.js";

interface Hook {
  tap(name: string, run: () => void): void;
}

export interface WebpackCompiler {
  readonly watchMode: boolean;
  readonly options: { readonly module: { readonly rules: unknown[] } };
  readonly hooks: Readonly<Record<"thisCompilation" | "done" | "watchClose" | "shutdown", Hook>>;
}

const NAME = "ts-delegate-to";

export function applyToWebpack(compiler: WebpackCompiler, session: Session): void {
  // First among the `pre` rules is last to run, so other loaders of source text come before us.
  compiler.options.module.rules.unshift({
    enforce: "pre",
    test: (resource: string) => session.fileOf(resource) !== undefined,
    // webpack's cache notes a rule's options, so the session goes in as a function.
    use: [{ loader: path.join(__dirname, "webpack-loader.js"), options: { session: () => session } }],
  });
  compiler.hooks.thisCompilation.tap(NAME, () => session.refresh());
  compiler.hooks.done.tap(NAME, () => compiler.watchMode || session.close());
  compiler.hooks.watchClose.tap(NAME, () => session.close());
  compiler.hooks.shutdown.tap(NAME, () => session.close());
}
