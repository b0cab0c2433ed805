// The compiler believes that JavaScript never depends on types, so it keeps old output when only a type has changed.
// We tell it that every file with markers has changed, in the build info that it writes and in the state that it holds.
// It then emits those files, and reports their errors, in each build.
import path from "node:path";
import type ts from "typescript";
import type { Classic } from "../../transformer/compiler/classic-checker.js";
import { ProgramExpansions } from "./program-expansions.js";

const OUTDATED = "ts-delegate-to";
const PATCHED = Symbol.for("ts-delegate-to.freshness");

/** What we touch of a `.tsbuildinfo`. Before 5.6 it lies under `program`. */
interface BuildInfo {
  program?: BuildInfo;
  fileNames?: string[];
  fileInfos?: (string | { version: string; signature?: string | false })[];
  changeFileSet?: number[];
  checkPending?: boolean;
}

interface BuilderState {
  fileInfos: Map<string, { version: string }>;
}

function markOutdated(info: BuildInfo, folder: string, markedFiles: readonly ts.SourceFile[]): void {
  const { fileNames, fileInfos } = info;
  if (!fileNames || !fileInfos) {
    info.checkPending = true;
    return;
  }
  const marked = new Set(markedFiles.map(({ fileName }) => path.resolve(fileName).toLowerCase()));
  fileInfos.forEach((entry, index) => {
    if (!marked.has(path.resolve(folder, fileNames[index]!).toLowerCase())) return;
    fileInfos[index] = { ...(typeof entry === "string" ? { signature: entry } : entry), version: OUTDATED };
    // `--build` looks at this list before it trusts timestamps.
    info.changeFileSet = [...new Set([...(info.changeFileSet ?? []), index + 1])];
  });
}

/** Whether a builder decides which of the program's files are emitted. */
export function hasBuilder(program: ts.Program | undefined): boolean {
  return program !== undefined && ("getBuildInfo" in program || "getProgramBuildInfo" in program);
}

/** For the next process: `--incremental` and `--build`. */
export function keepBuildInfoFresh(expansions: ProgramExpansions): void {
  const { compiler, program } = expansions;
  const holder = program as unknown as Record<
    string,
    (((...args: unknown[]) => BuildInfo | undefined) & { [PATCHED]?: true }) | undefined
  >;
  const name = holder.getProgramBuildInfo ? "getProgramBuildInfo" : "getBuildInfo";
  const original = holder[name];
  if (!original || original[PATCHED]) return;
  const replacement = (...args: unknown[]): BuildInfo | undefined => {
    const info = original(...args);
    const file = compiler.getTsBuildInfoEmitOutputFilePath({ ...program.getCompilerOptions(), incremental: true });
    if (info && file && expansions.all.length > 0)
      markOutdated(info.program ?? info, path.dirname(file), expansions.markedFiles);
    return info;
  };
  holder[name] = Object.assign(replacement, { [PATCHED]: true as const });
}

/** For this process: `--watch`, with or without `--build`. */
export function keepBuilderFresh(compiler: Classic): void {
  type Create = (program: ts.Program, ...rest: unknown[]) => BuilderState;
  const states = (compiler as unknown as { BuilderState: { create: Create; [PATCHED]?: true } }).BuilderState;
  if (states[PATCHED]) return;
  const { create } = states;
  const markedBefore = new Set<string>();
  states[PATCHED] = true;
  states.create = (program, ...rest) => {
    const old = rest.find((argument) => (argument as Partial<BuilderState> | undefined)?.fileInfos) as
      BuilderState | undefined;
    // A file that has just lost its markers through a change elsewhere needs emitting too.
    for (const file of old ? ProgramExpansions.of(compiler, program).markedFiles : []) {
      markedBefore.add((file as ts.SourceFile & { resolvedPath: string }).resolvedPath);
    }
    for (const key of markedBefore) {
      const info = old?.fileInfos.get(key);
      if (info) info.version = OUTDATED;
    }
    return create(program, ...rest);
  };
}
