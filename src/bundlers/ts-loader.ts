// A ts-loader that checks types must see the source as it was written, since generated code has no annotations.
import path from "node:path";
import { findUp, readManifest } from "../../transformer/compiler/packages.js";

export type Transformers = (...args: never[]) => { before?: unknown[] };

interface TsLoaderOptions {
  readonly transpileOnly?: boolean;
  readonly happyPackMode?: boolean;
  readonly configFile?: string;
  readonly compilerOptions?: object;
  readonly getCustomTransformers?: Transformers | string;
}

export interface Loader {
  readonly path?: string;
  readonly loader?: string;
  options?: TsLoaderOptions | string;
  normal?: (this: never, ...args: never[]) => unknown;
}

export interface LoaderChain {
  readonly resourcePath: string;
  readonly loaders?: Loader[];
  readonly loaderIndex: number;
  readonly _module?: { readonly loaders?: readonly Loader[] };
  readonly _compiler?: {
    readonly outputPath?: string;
    readonly hooks?: { readonly watchRun: { tap(name: string, run: () => void): void } };
  };
}

export interface TsLoader {
  /** webpack reads a loader's options from the module, and Rspack from the context. */
  readonly entries: readonly Loader[];
  readonly options: TsLoaderOptions;
  /** Up to version 9. */
  readonly takesTransformers: boolean;
}

function pathOf(entry: Loader): string {
  return entry.path ?? entry.loader ?? "";
}

/** The ts-loader that comes after ours, if it checks types. */
export function checkingTsLoaderOf({ loaders = [], _module }: LoaderChain): TsLoader | undefined {
  const entries = [...loaders, ...(_module?.loaders ?? [])].filter((each) => /[\\/]ts-loader[\\/]/.test(pathOf(each)));
  const options = entries[0]?.options ?? {};
  if (!entries[0] || typeof options === "string" || options.transpileOnly || options.happyPackMode) return undefined;
  const { version = "" } = readManifest(findUp("package.json", path.dirname(pathOf(entries[0]))) ?? "");
  return { entries, options, takesTransformers: parseInt(version) < 10 };
}
