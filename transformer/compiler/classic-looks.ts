import type ts from "typescript";
import type { Classic } from "./classic-checker.js";
import { canonicalPath, entriesOf } from "./disk.js";
import type { Look, Looks } from "./looks.js";

const LOOKS: Readonly<Record<string, Look>> = {
  fileExists: "kind",
  directoryExists: "kind",
  readFile: "text",
  realpath: "real",
  getDirectories: "entries",
};

type Method = (path: string, ...rest: unknown[]) => unknown;

/** Has a host tell of each look at the disk. */
export function observed<Host extends ts.CompilerHost | ts.System>(host: Host, compiler: Classic, looks: Looks): Host {
  const methods = host as unknown as Record<string, Method | undefined>;
  for (const [name, look] of Object.entries(LOOKS)) {
    const method = methods[name]?.bind(host);
    if (method) methods[name] = (path, ...rest) => (looks.note(look, path), method(path, ...rest));
  }
  const { matchFiles, sys } = compiler as Classic & { matchFiles: Method };
  const list = (folder: string): object => (looks.note("entries", folder), entriesOf(folder));
  // This is what the compiler's own does, which would not say which folders it reads.
  methods.readDirectory = (folder, extensions, excludes, includes, depth) =>
    matchFiles(
      folder,
      extensions,
      excludes,
      includes,
      sys.useCaseSensitiveFileNames,
      process.cwd(),
      depth,
      list,
      canonicalPath,
    );
  return host;
}
