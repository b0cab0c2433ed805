import { readSource, SCRIPT } from "../../transformer/compiler/disk.js";
import { isInstalled } from "../../transformer/compiler/packages.js";
import { MarkerError, printWarnings } from "../../transformer/errors.js";
import { markersLeft, type Metafile } from "./output-check.js";
import type { Session } from "./session.js";

interface Loaded {
  readonly contents: string;
  readonly loader: string;
}

interface Built {
  readonly success: boolean;
  readonly metafile?: Metafile;
  readonly outputs: readonly { readonly kind: string; text(): Promise<string> }[];
}

/** What Bun gives a plugin. Only its bundler has the optional parts. */
export interface BunBuilder {
  readonly config?: { metafile?: unknown };
  onLoad(options: { filter: RegExp }, load: (file: { path: string }) => Loaded | undefined): unknown;
  onStart?(run: () => void): unknown;
  onEnd?(run: (result: Built) => Promise<void>): unknown;
}

function loaderOf(fileName: string): string {
  return /\.[cm]?ts$/.test(fileName) ? "ts" : fileName.endsWith(".tsx") ? "tsx" : "jsx";
}

/** Bun watches the files that it has imported, so those that hold only types are imported too, as text. */
function watch(fileNames: readonly string[]): void {
  if (!process.execArgv.some((flag) => flag === "--watch" || flag === "--hot")) return;
  for (const fileName of fileNames.filter((each) => !isInstalled(each)))
    import(`${fileName}?ts-delegate-to`, { with: { type: "text" } }).catch(() => {});
}

function expand(session: Session, fileName: string, text: string): Loaded | undefined {
  const result = session.fileOf(fileName) === undefined ? undefined : session.transformFresh(fileName, text);
  if (!result) return undefined;
  watch(result.dependencies());
  printWarnings(result.warnings);
  if (result.problems.length > 0) throw new MarkerError(result.problems);
  return { contents: result.code, loader: loaderOf(fileName) };
}

export function applyToBun(builder: BunBuilder, session: Session): void {
  builder.onLoad({ filter: SCRIPT }, ({ path: fileName }) => expand(session, fileName, readSource(fileName) ?? ""));
  if (!builder.config) return;
  builder.config.metafile ||= true;
  builder.onEnd?.(async ({ success, metafile, outputs }) => {
    const readOutputs = (): Promise<string[]> =>
      Promise.all(outputs.filter(({ kind }) => kind !== "sourcemap").map((output) => output.text()));
    const problems = success && metafile ? await markersLeft(session, metafile, process.cwd(), readOutputs) : [];
    if (problems.length > 0) throw new MarkerError(problems);
  });
}
