// The tsconfig and the package.json of a copy. They stand alone, and do not name this package.
import path from "node:path";
import { parseTsconfig } from "get-tsconfig";
import type { Config } from "../../../transformer/compiler/compiler.js";
import { readManifest } from "../../../transformer/compiler/packages.js";
import { HELPER_MODULE } from "../../../transformer/eject/helper-module.js";
import { isInside } from "../../../transformer/compiler/paths.js";
import { PACKAGE_NAME } from "../../../transformer/find/marker-names.js";

export interface Layout {
  /** The folder that `folder` is a copy of. */
  readonly base: string;
  readonly folder: string;
  /** The originals of the files in the copy. */
  readonly copied: readonly string[];
}

export function copiedManifest(fileName: string, onlyType: boolean): object {
  const manifest = readManifest(fileName);
  if (onlyType) return { type: manifest.type };
  const without = ([key, value]: [string, unknown]): [string, unknown] =>
    /dependencies$/i.test(key) ? [key, { ...(value as object), [PACKAGE_NAME]: undefined }] : [key, value];
  return Object.fromEntries(Object.entries(manifest).map(without));
}

export function copiedTsconfig(config: Config, { base, folder, copied }: Layout): object {
  const from = path.posix.dirname(config.path!);
  const inCopy = (fileName: string): string => path.posix.join(folder, path.posix.relative(base, fileName));
  const relative = (start: string, fileName: string): string =>
    path.posix.relative(start, fileName).replace(/^(?!\.\.?(\/|$))/, "./");
  /** A path to what has not been copied must lead back out. */
  const rebased = (written: string, start = from): string => {
    const target = path.posix.resolve(start, written);
    const stem = target.replace(/\*.*|\.[cm]?[jt]sx?$/, "");
    const isCopied = isInside(target, base) && copied.some((name) => name.startsWith(stem));
    return relative(inCopy(start), isCopied ? inCopy(target) : target);
  };
  const written = parseTsconfig(config.path!);
  const raw = rawOptionsOf(config, written.compilerOptions ?? {});
  const { plugins, paths, typeRoots, rootDirs, baseUrl } = raw;
  const pathsBase = (config.options.baseUrl ?? config.options.pathsBasePath ?? from) as string;
  const targetsOf = (targets: readonly string[]): string[] =>
    targets.map((each) =>
      baseUrl === undefined ? rebased(path.posix.resolve(pathsBase, each)) : rebased(each, pathsBase),
    );
  const others = plugins?.filter((each) => !JSON.stringify(each).includes(PACKAGE_NAME));
  const roots = new Set(config.fileNames);
  const added = copied.filter((name) => HELPER_MODULE.test(name) && isInside(name, from) && !roots.has(name));
  return {
    ...written,
    compilerOptions: {
      ...raw,
      plugins: others?.length ? others : undefined,
      paths: paths && Object.fromEntries(Object.entries(paths).map(([key, targets]) => [key, targetsOf(targets)])),
      typeRoots: typeRoots?.map((each) => rebased(each)),
      rootDirs: rootDirs?.map((each) => rebased(each)),
    },
    files: written.files && [...written.files, ...added.map((name) => relative(from, name))],
  };
}

/** `parseTsconfig` spells out what each option implies, by the rules of one version. The compiler knows which were set. */
function rawOptionsOf<Options extends object>({ options }: Config, parsed: Options): Options {
  return Object.fromEntries(
    Object.entries(parsed).filter(([name]) => options[name] !== undefined || name === "plugins"),
  ) as Options;
}
