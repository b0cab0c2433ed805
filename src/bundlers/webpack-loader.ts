import path from "node:path";
import { chainMaps } from "../../transformer/apply/source-map.js";
import type { SourceMap } from "../../transformer/compiler/compiler.js";
import { MarkerError } from "../../transformer/errors.js";
import type { Session } from "./session.js";
import { handOverToTsLoader, type LoaderChain } from "./ts-loader.js";

interface LoaderContext extends LoaderChain {
  readonly resource: string;
  readonly sourceMap: boolean;
  getOptions(): { session: () => Session };
  addDependency(fileName: string): void;
  clearDependencies(): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: SourceMap): void;
}

function dependOn(context: LoaderContext, files: readonly string[]): void {
  const add = (): void => files.forEach((file) => context.addDependency(path.normalize(file)));
  const clear = context.clearDependencies.bind(context);
  // ts-loader clears the list that earlier loaders have made.
  context.clearDependencies = () => {
    clear();
    add();
  };
  add();
}

function load(this: LoaderContext, text: string, incomingMap?: SourceMap | string): void {
  const session = this.getOptions().session();
  const isHandedOver = handOverToTsLoader(this, session);
  const earlier = typeof incomingMap === "string" ? (JSON.parse(incomingMap) as SourceMap) : incomingMap;
  const fileName = session.fileOf(this.resource);
  const result = fileName === undefined ? undefined : session.transform(fileName, text);
  if (result) dependOn(this, result.dependencies());
  for (const warning of result?.warnings ?? [])
    this.emitWarning(Object.assign(new MarkerError([warning]), { hideStack: true }));
  if (result?.problems.length)
    return this.callback(Object.assign(new MarkerError(result.problems), { hideStack: true }));
  if (!result || isHandedOver) return this.callback(null, text, earlier);
  const map = this.sourceMap ? result.map() : undefined;
  this.callback(null, result.code, map && earlier ? chainMaps(map, earlier) : map);
}

export = load;
