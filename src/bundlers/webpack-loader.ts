import type { SourceMap } from "../../transformer/compiler/compiler.js";
import { runLoader, type LoaderContext } from "./run-loader.js";
import type { Session } from "./session.js";

/** The loader that the webpack and Rspack plugins add. */
function load(this: LoaderContext<{ session: () => Session }>, text: string, map?: SourceMap | string): void {
  runLoader(this, { session: this.getOptions().session(), isAlone: false }, text, map);
}

export = load;
