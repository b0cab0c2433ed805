import path from "node:path";
import { SetupError } from "../transformer/errors.js";
import type { LoaderOptions } from "./bundlers/options.js";
import { Session } from "./bundlers/session.js";
import { applyToWebpack, type WebpackCompiler } from "./bundlers/webpack-family.js";

interface WebpackConfig {
  plugins?: unknown[];
}

interface NextConfig {
  readonly turbopack?: { readonly rules?: Readonly<Record<string, unknown>> };
  readonly webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

const TYPESCRIPT = "*.{ts,tsx,mts,cts}";
const JAVASCRIPT = "*.{js,jsx,mjs,cjs}";

/** Next takes either a list of loaders or a list of rules. */
function rulesOf(written: unknown): unknown[] {
  const items = [written ?? []].flat();
  const isRule = (item: unknown): boolean => typeof item === "object" && !("loader" in item!);
  return items.every(isRule) ? items : [{ loaders: items.filter((item) => !isRule(item)) }, ...items.filter(isRule)];
}

function extend(config: NextConfig, options: LoaderOptions): NextConfig {
  const loaders = [{ loader: path.join(__dirname, "loader.js"), options }];
  const { rules = {} } = config.turbopack ?? {};
  return {
    ...config,
    turbopack: {
      ...config.turbopack,
      rules: {
        ...rules,
        [TYPESCRIPT]: [...rulesOf(rules[TYPESCRIPT]), { loaders }],
        [JAVASCRIPT]: [...rulesOf(rules[JAVASCRIPT]), { condition: { not: "foreign" }, loaders }],
      },
    },
    webpack(written, context) {
      const changed = config.webpack?.(written, context) ?? written;
      const apply = (compiler: WebpackCompiler): void => applyToWebpack(compiler, new Session(options));
      (changed.plugins ??= []).push({ apply });
      return changed;
    },
  };
}

/**
 * Compiles the markers in Next.js, with Turbopack and with webpack. `config` may be a function or a promise, too.
 * @example export default withDelegate(config);
 */
function withDelegate<Config extends object>(config: Config = {} as Config, options: LoaderOptions = {}): Config {
  if ([options.include, options.exclude].flat().some((pattern) => (pattern as unknown) instanceof RegExp))
    throw new SetupError("Turbopack takes only JSON, so give `include` and `exclude` as globs.");
  const json = JSON.parse(JSON.stringify(options)) as LoaderOptions;
  if (typeof config === "function")
    return ((...args: unknown[]) => withDelegate((config as (...all: unknown[]) => object)(...args), json)) as Config;
  return (
    config instanceof Promise ? config.then((each: NextConfig) => extend(each, json)) : extend(config, json)
  ) as Config;
}

withDelegate.default = withDelegate;
export = withDelegate;
