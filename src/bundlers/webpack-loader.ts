import path from "node:path";
import { chainMaps } from "../../transformer/apply/source-map.js";
import type { SourceMap } from "../../transformer/compiler/compiler.js";
import { MarkerError } from "../../transformer/errors.js";
import transformer from "../transformer.js";
import type { Session } from "./session.js";

type Transformers = (...args: never[]) => { before?: unknown[] };

interface Loader {
  readonly path: string;
  options?:
    { transpileOnly?: boolean; happyPackMode?: boolean; getCustomTransformers?: Transformers | string } | string;
}

interface LoaderContext {
  readonly resource: string;
  readonly sourceMap: boolean;
  readonly loaders: readonly Loader[];
  getOptions(): { session: () => Session };
  addDependency(fileName: string): void;
  callback(error: Error | null, code?: string, map?: SourceMap): void;
}

/**
 * A ts-loader that checks types must see the source as it was written, since generated code has no annotations.
 * So it gets our transformer in place of expanded text, for every file, as its options choose its compiler instance.
 */
function handOverToTsLoader(loaders: readonly Loader[]): boolean {
  const loader = loaders.find((each) => /[\\/]ts-loader[\\/]/.test(each.path));
  const options = typeof loader?.options === "string" ? undefined : (loader?.options ?? {});
  if (!loader || !options || options.transpileOnly || options.happyPackMode) return false;
  const written = options.getCustomTransformers;
  loader.options = {
    ...options,
    getCustomTransformers: (...args) => {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- ts-loader also takes the path of a module
      const others = (typeof written === "string" ? (require(written) as Transformers) : written)?.(...args);
      return { ...others, before: [transformer(args[1]), ...(others?.before ?? [])] };
    },
  };
  return true;
}

function load(this: LoaderContext, text: string, incomingMap?: SourceMap | string): void {
  const session = this.getOptions().session();
  const isHandedOver = handOverToTsLoader(this.loaders);
  const earlier = typeof incomingMap === "string" ? (JSON.parse(incomingMap) as SourceMap) : incomingMap;
  const fileName = session.fileOf(this.resource);
  const result = fileName === undefined ? undefined : session.transform(fileName, text);
  for (const dependency of result?.dependencies() ?? []) this.addDependency(path.normalize(dependency));
  if (result?.problems.length)
    return this.callback(Object.assign(new MarkerError(result.problems), { hideStack: true }));
  if (!result || isHandedOver) return this.callback(null, text, earlier);
  const map = this.sourceMap ? result.map() : undefined;
  this.callback(null, result.code, map && earlier ? chainMaps(map, earlier) : map);
}

export = load;
