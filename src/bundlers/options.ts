type Pattern = string | RegExp | readonly (string | RegExp)[];

export interface PluginOptions {
  /** The tsconfig to try first. By default each file uses the nearest one that includes it. */
  readonly tsconfig?: string;
  /** The files to look at, as globs or regular expressions. By default, all TypeScript, and JavaScript under `allowJs`. */
  readonly include?: Pattern;
  /** The files to leave alone. By default, those in `node_modules`. */
  readonly exclude?: Pattern;
  /** `false` turns off the cache in `node_modules/.cache/ts-delegate-to`. */
  readonly cache?: boolean;
}

/** The options where they must be JSON, so that patterns are globs. */
export interface LoaderOptions extends PluginOptions {
  readonly include?: string | readonly string[];
  readonly exclude?: string | readonly string[];
}
