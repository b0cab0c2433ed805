// webpack and Rspack share a plugin interface.
import path from "node:path";
import { isInstalled } from "../../transformer/compiler/packages.js";
import { formatProblem, type Problem } from "../../transformer/errors.js";
import { PACKAGE_NAME } from "../../transformer/find/marker-names.js";
import { isJavaScript } from "../../transformer/find/requires.js";
import type { Session } from "./session.js";

interface Hook<Argument = void> {
  tap(name: string, run: (argument: Argument) => void): void;
}

interface Module {
  readonly type: string;
  readonly resource?: string;
  originalSource(): { source(): string | Buffer } | null;
}

interface Compilation {
  readonly errors: Error[];
  readonly hooks: { readonly finishModules: Hook<Iterable<Module>> };
}

export interface WebpackCompiler {
  readonly watchMode: boolean;
  readonly options: { readonly module: { readonly rules: unknown[] } };
  readonly webpack: { readonly WebpackError: new (message: string) => Error };
  readonly hooks: Readonly<
    Record<"thisCompilation" | "compilation", Hook<Compilation>> & Record<"done" | "watchClose" | "shutdown", Hook>
  >;
}

const NAME = "ts-delegate-to";

function markersLeft(modules: Iterable<Module>, session: Session): Problem[] {
  const mayMatter = (file: string): boolean =>
    !(isInstalled(file) && isJavaScript(file)) || file.includes(PACKAGE_NAME);
  const scripts = [...modules].flatMap((module) => {
    const { type, resource } = module;
    const code = type.startsWith("javascript") && resource && mayMatter(resource) && module.originalSource()?.source();
    return code ? [{ id: resource, code: code.toString() }] : [];
  });
  return session.markersLeftIn(scripts, true);
}

export function applyToWebpack(compiler: WebpackCompiler, session: Session): void {
  // First among the `pre` rules is last to run, so other loaders of source text come before us.
  compiler.options.module.rules.unshift({
    enforce: "pre",
    test: (resource: string) => session.fileOf(resource) !== undefined,
    // webpack's cache notes a rule's options, so the session goes in as a function.
    use: [{ loader: path.join(__dirname, "webpack-loader.js"), options: { session: () => session } }],
  });
  compiler.hooks.thisCompilation.tap(NAME, () => session.refresh());
  compiler.hooks.compilation.tap(NAME, ({ hooks, errors }) =>
    hooks.finishModules.tap(NAME, (modules) => {
      for (const problem of markersLeft(modules, session))
        errors.push(Object.assign(new compiler.webpack.WebpackError(formatProblem(problem)), { stack: "" }));
    }),
  );
  compiler.hooks.done.tap(NAME, () => compiler.watchMode || session.close());
  compiler.hooks.watchClose.tap(NAME, () => session.close());
  compiler.hooks.shutdown.tap(NAME, () => session.close());
}

export function webpackPlugin(session: Session): { apply(compiler: unknown): void } {
  return { apply: (compiler) => applyToWebpack(compiler as WebpackCompiler, session) };
}
