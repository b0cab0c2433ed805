import type { NapiResolveOptions, ResolverFactory } from "oxc-resolver";

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".json"];
/** `./a.js` means the source, even where an old build lies beside it. */
const SOURCES = {
  ".js": [".ts", ".tsx", ".js", ".jsx"],
  ".jsx": [".tsx", ".ts", ".jsx", ".js"],
  ".mjs": [".mts", ".mjs"],
  ".cjs": [".cts", ".cjs"],
};

/** Resolves imports as TypeScript's users write them: with the `paths` of each file's tsconfig, and to the sources. */
export function createResolver(options: NapiResolveOptions): ResolverFactory {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a native module, which a plain build does not need
  const library = require("oxc-resolver") as { ResolverFactory: typeof ResolverFactory };
  return new library.ResolverFactory({ tsconfig: "auto", extensions: EXTENSIONS, extensionAlias: SOURCES, ...options });
}
