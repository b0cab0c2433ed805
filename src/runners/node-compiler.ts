import { inlineMapComment } from "../../transformer/apply/inline-map.js";
import type { CompilerPool } from "../../transformer/compiler/compiler-pool.js";
import { readSource } from "../../transformer/compiler/disk.js";
import { MarkerError, printWarnings } from "../../transformer/errors.js";
import { Workspace } from "../../transformer/workspace/workspace.js";
import { compile } from "./compile.js";

export interface Job {
  readonly fileName: string;
  /** None for JavaScript that Node can run, of which only the markers are replaced. */
  readonly format: "module" | "commonjs" | undefined;
  /** Gives nothing for a file without markers. */
  readonly onlyIfMarked?: boolean;
}

export type Compile = (job: Job) => string | undefined;

/** `node --watch` sets this, and restarts after a change to any file that it has been told of. */
export function isWatched(): boolean {
  return Boolean(process.env.WATCH_REPORT_DEPENDENCIES);
}

export function reportToWatcher(fileNames: readonly string[]): void {
  if (process.connected) process.send?.({ "watch:require": fileNames });
}

export function createCompile(pool: CompilerPool, watch: (fileNames: readonly string[]) => void): Compile {
  const isForCoverage = Boolean(process.env.NODE_V8_COVERAGE);
  const workspace = new Workspace({ pool, isForCoverage });
  return ({ fileName, format, onlyIfMarked }) => {
    const text = readSource(fileName) ?? "";
    const expanded = workspace.compile(fileName, text);
    if (isWatched()) watch([fileName, ...(expanded?.dependencies() ?? [])]);
    if (format && (expanded || !onlyIfMarked))
      return compile(workspace, fileName, text, expanded, format === "module" ? format : "node-commonjs").code;
    if (!expanded) return undefined;
    printWarnings(expanded.warnings);
    if (expanded.problems.length > 0) throw new MarkerError(expanded.problems);
    return `${expanded.code}\n${inlineMapComment(expanded.map())}`;
  };
}
