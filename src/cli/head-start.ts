// For a plain command line, `tsc` is started before any compiler of ours, and a project with no marker needs none.
import path from "node:path";
import { hasCachedConfig } from "../../transformer/cache/configs.js";
import { Store } from "../../transformer/cache/store.js";
import { readSource } from "../../transformer/compiler/disk.js";
import type { Installation } from "../../transformer/compiler/installation.js";
import { shellFolder } from "../../transformer/compiler/packages.js";
import { PACKAGE_NAME } from "../../transformer/find/marker-names.js";
import { isLibraryFile } from "../../transformer/syntax/file-names.js";
import { includedFilesOf, readTsconfig } from "../../transformer/workspace/surroundings.js";
import { isPretty } from "./report.js";
import { runTsc, type TscRun } from "./tsc-run.js";
import { AS_TSC_READS, findTsconfig } from "./tsconfig.js";

/** With these `tsc` has to wait for us, or we have to read its build info first, or it prints lists of its own. */
const NEEDS_CARE = [
  "noEmitOnError",
  "incremental",
  "composite",
  "watch",
  "listFiles",
  "listEmittedFiles",
  "explainFiles",
  "traceResolution",
];

export interface HeadStart {
  readonly run: Promise<TscRun>;
  /** Whether `tsc` has ended well, with a program that cannot hold a marker. It waits only if that seems likely. */
  isAllThereIs(): Promise<boolean>;
}

/** The tsconfig of a command line that names nothing else. */
function onlyTsconfigOf(args: readonly string[]): string | undefined {
  const isPlain =
    args.length === 0 || (args.length === 2 && /^--?(p|project)$/i.test(args[0]!) && !args[1]!.startsWith("-"));
  return isPlain ? findTsconfig(args[1], shellFolder()) : undefined;
}

export function headStart(installation: Installation, args: readonly string[]): HeadStart | undefined {
  const tsconfig = onlyTsconfigOf(args);
  if (!tsconfig) return undefined;
  // With the tsconfig in the cache, we are as quick without one.
  if (hasCachedConfig(Store.near(path.dirname(tsconfig), installation), tsconfig, AS_TSC_READS)) return undefined;
  const config = readTsconfig(tsconfig);
  const options: Readonly<Record<string, unknown>> = config?.compilerOptions ?? {};
  if (!config || NEEDS_CARE.some((name) => options[name])) return undefined;
  const run = runTsc(installation, args, { pretty: isPretty(options.pretty), listsFiles: true });
  const seen = new Set<string>();
  const mayLeadToMarker = (name: string): boolean => {
    const text = seen.has(name) || isLibraryFile(name) ? "" : (readSource(path.resolve(name)) ?? PACKAGE_NAME);
    seen.add(name);
    return text.includes(PACKAGE_NAME) || text.includes("delegateTo");
  };
  return {
    run,
    async isAllThereIs() {
      if (includedFilesOf(tsconfig, config).some((name) => /\.[cm]?tsx?$/.test(name) && mayLeadToMarker(name)))
        return false;
      const { status, listed } = await run;
      return status === 0 && listed.length > 0 && !listed.some(mayLeadToMarker);
    },
  };
}
