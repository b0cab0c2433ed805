import { inspect } from "node:util";
import type { SourceMap } from "../transformer/compiler/compiler.js";
import { remember } from "../transformer/remember.js";
import type { LoaderOptions } from "./bundlers/options.js";
import { runLoader, type LoaderContext } from "./bundlers/run-loader.js";
import { Session } from "./bundlers/session.js";

/** A loader may run in a worker, where nothing but its options tells one build's calls from another's. */
const sessions = new Map<string, Session>();

/**
 * Compiles the markers in any tool that takes a webpack loader. It gives TypeScript, so it comes last in `use`.
 * @example { test: /\.ts$/, use: ["swc-loader", "ts-delegate-to/loader"] }
 */
function loader(this: unknown, text: string, map?: object | string): void {
  const context = this as LoaderContext<LoaderOptions>;
  const options = context.getOptions();
  const session = remember(sessions, inspect(options), () => new Session(options));
  runLoader(context, { session, isAlone: true }, text, map as SourceMap | string | undefined);
}

export = loader;
