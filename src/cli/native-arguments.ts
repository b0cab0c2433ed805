import type * as Sync from "typescript-7/sync" with { "resolution-mode": "import" };
import type { Store } from "../../transformer/cache/store.js";
import type { CompilerOptions } from "../../transformer/compiler/compiler.js";
import type { NativeCompiler } from "../../transformer/compiler/native-compiler.js";
import { shellFolder } from "../../transformer/compiler/packages.js";
import { isSolutionBuild } from "../tsc/arguments.js";
import { compilesNothing } from "./stock-tsc.js";
import { findTsconfig } from "./tsconfig.js";

/** What a `tsc` 7 command line asks for. */
export interface NativeCommand {
  /** The arguments for one run of `tsc`: all but `--watch`. */
  readonly args: readonly string[];
  /** With `--build`, the same without the projects. */
  readonly solutionFlags: readonly string[] | undefined;
  /** With `--build`, the flags for one project by itself. */
  readonly projectFlags: readonly string[] | undefined;
  readonly tsconfigs: readonly string[];
  readonly fileNames: readonly string[];
  readonly options: CompilerOptions;
  readonly watch: boolean;
}

const BUILD_ONLY = /^--?(b|build|v|verbose|f|force|d|dry|clean|stopBuildOnErrors|builders)$/i;

/** Leaves out the flags that match, each with its value. */
export function without(args: readonly string[], flag: RegExp): string[] {
  return args.filter(
    (argument, index) =>
      !flag.test(argument) && !(flag.test(args[index - 1] ?? "") && /^(true|false|\d+)$/.test(argument)),
  );
}

/** A string when `tsc` should answer by itself: the arguments are wrong, or ask for no compilation. */
export function readNativeCommand(
  compiler: NativeCompiler,
  args: readonly string[],
  store: Store | undefined,
): NativeCommand | "wrong" | "no-compilation" {
  const isSolution = isSolutionBuild(args);
  if (isSolution && args.some((argument, index) => /^--?(d|dry|clean)$/i.test(argument) && args[index + 1] !== "false"))
    return "no-compilation";
  const parse = (list: readonly string[]): Sync.ParsedCommandLine => {
    const given = isSolution ? without(list, BUILD_ONLY) : list;
    const ask = (): Sync.ParsedCommandLine => compiler.ask((api) => api.parseCommandLine(given));
    // What a response file holds is in no key.
    const isWhole = !given.some((argument) => argument.startsWith("@"));
    return store && isWhole ? store.remember(["arguments", shellFolder(), given], ask) : ask();
  };
  const { errors, fileNames, options: parsed, raw } = parse(args);
  const { project, watch, ...given } = parsed as Record<string, unknown>;
  if (compilesNothing(given)) return "no-compilation";
  if (errors.length > 0 || (project && (isSolution || fileNames.length > 0))) return "wrong";

  // `--option null` takes back what the tsconfig says.
  const unset = Object.entries(raw ?? {}).flatMap(([name, value]) =>
    value === null ? [[name, undefined] as const] : [],
  );
  const once = without(args, /^--?(w|watch)$/i);
  const projects = isSolution
    ? fileNames.length > 0
      ? fileNames
      : ["."]
    : fileNames.length > 0
      ? []
      : [project as string | undefined];
  const namesProject = (index: number): boolean =>
    parse(once.slice(0, index + 1)).fileNames.length > parse(once.slice(0, index)).fileNames.length;
  const solutionFlags = isSolution ? once.filter((_, index) => !namesProject(index)) : undefined;
  return {
    args: once,
    solutionFlags,
    projectFlags: solutionFlags && without(solutionFlags, BUILD_ONLY),
    tsconfigs: projects.map((each) => findTsconfig(each, shellFolder())),
    fileNames: isSolution ? [] : fileNames,
    options: { ...given, ...Object.fromEntries(unset) },
    watch: watch === true,
  };
}
