import path from "node:path";
import { chainMaps } from "../../transformer/apply/source-map.js";
import type { SourceMap } from "../../transformer/compiler/compiler.js";
import { SCRIPT } from "../../transformer/compiler/disk.js";
import { isInside } from "../../transformer/compiler/paths.js";
import { MarkerError, type Problem } from "../../transformer/errors.js";
import type { Compiled } from "../../transformer/workspace/compiled.js";
import type { Watched } from "../../transformer/workspace/watched.js";
import type { Session } from "./session.js";
import { checkingTsLoaderOf, type LoaderChain } from "./ts-loader.js";
import { replaceOutput, sessionFor } from "./ts-loader-10.js";
import { handOverTransformer } from "./ts-loader-9.js";

export interface LoaderContext<Options> extends LoaderChain {
  readonly resource: string;
  readonly sourceMap: boolean;
  getOptions(): Options;
  addDependency(fileName: string): void;
  addContextDependency?(folder: string): void;
  clearDependencies?(): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: SourceMap): void;
}

function dependOn(context: LoaderContext<unknown>, { files, folders }: Watched): void {
  const add = (): void => {
    for (const file of files) context.addDependency(path.normalize(file));
    for (const folder of folders) context.addContextDependency?.(path.normalize(folder));
  };
  const clear = context.clearDependencies?.bind(context);
  // ts-loader clears the list that earlier loaders have made.
  if (clear)
    context.clearDependencies = () => {
      clear();
      add();
    };
  add();
}

function errorOf(problems: readonly Problem[]): Error {
  return Object.assign(new MarkerError(problems), { hideStack: true });
}

/** The loader's work. `isAlone` says that no plugin refreshes the session, or looks at the outcome. */
export function runLoader(
  context: LoaderContext<unknown>,
  { session: given, isAlone }: { session: Session; isAlone: boolean },
  text: string,
  incomingMap: SourceMap | string | undefined,
): void {
  const tsLoader = checkingTsLoaderOf(context);
  if (tsLoader?.takesTransformers) handOverTransformer(context, tsLoader, given);
  const session = tsLoader && !tsLoader.takesTransformers ? sessionFor(context, tsLoader, given) : given;
  const earlier = typeof incomingMap === "string" ? (JSON.parse(incomingMap) as SourceMap) : incomingMap;
  const fileName = session.fileOf(context.resource);
  const code = SCRIPT.test(context.resourcePath) ? text : undefined;
  const left = isAlone && fileName === undefined && session.markerLeftIn(context.resource, code);
  if (left) return context.callback(errorOf([left]));

  let result: Compiled | undefined;
  if (fileName !== undefined)
    result = isAlone ? session.transformFresh(fileName, text) : session.transform(fileName, text);
  if (!result) return context.callback(null, text, earlier);
  const { files, folders } = session.watchedFor(result, context._compiler?.outputPath);
  const isCovered = (file: string): boolean =>
    context.addContextDependency !== undefined && folders.some((folder) => isInside(file, folder));
  dependOn(context, { files: [...result.dependencies().filter((file) => !isCovered(file)), ...files], folders });
  for (const warning of result.warnings) context.emitWarning(errorOf([warning]));
  if (result.problems.length > 0) return context.callback(errorOf(result.problems));
  if (tsLoader && !tsLoader.takesTransformers) replaceOutput(tsLoader, result, earlier);
  if (tsLoader) return context.callback(null, text, earlier);
  const map = context.sourceMap ? result.map() : undefined;
  context.callback(null, result.code, map && earlier ? chainMaps(map, earlier) : map);
}
