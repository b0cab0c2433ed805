type Pattern = string | RegExp | readonly (string | RegExp)[];

export interface PluginOptions {
  /** The tsconfig to try first. By default each file uses the nearest one that includes it. */
  readonly tsconfig?: string;
  /** The files to look at, as globs or regular expressions. By default, all `.ts`, `.tsx`, `.mts` and `.cts` files. */
  readonly include?: Pattern;
  /** The files to leave alone. By default, those in `node_modules`. */
  readonly exclude?: Pattern;
}
