import path from "node:path";
import type ts from "typescript";
import type { Classic } from "../../transformer/compiler/classic-checker.js";
import { parseClassicConfig } from "../../transformer/compiler/classic-compiler.js";
import type { Installation } from "../../transformer/compiler/installation.js";
import { isSolutionBuild } from "../tsc/arguments.js";
import { keepBuilderFresh, keepBuildInfoFresh } from "../tsc/freshness.js";
import { ProgramExpansions } from "../tsc/program-expansions.js";
import { trustingOnlyOurBuilds } from "./foreign-builds.js";
import { isPretty } from "./report.js";
import { compilesNothing, runStockTsc } from "./stock-tsc.js";
import { findTsconfig } from "./tsconfig.js";

type Builder = ts.EmitAndSemanticDiagnosticsBuilderProgram;

/** The parts of `tsc` that every version from 4.9 to 6 exports without declaring. */
interface Tsc extends Classic {
  createDiagnosticReporter(system: ts.System, pretty: boolean): ts.DiagnosticReporter;
  createWatchStatusReporter(system: ts.System, pretty: boolean): ts.WatchStatusReporter;
  convertToOptionsWithAbsolutePaths(
    options: ts.CompilerOptions,
    toAbsolute: (path: string) => string,
  ): ts.CompilerOptions;
  getErrorSummaryText(count: number, files: unknown, newLine: string, host: ts.System): string;
  emitFilesAndReportErrorsAndGetExitStatus(
    program: ts.Program | Builder,
    report: ts.DiagnosticReporter,
    write: (line: string) => void,
    summarize: ts.ReportEmitErrorSummary | undefined,
  ): number;
}

/** Drives TypeScript 4.9 to 6 as `tsc` does, with our transformer and our errors in each program. */
class ClassicBuild {
  readonly #pretty: boolean;
  readonly #report: ts.DiagnosticReporter;
  readonly #summarize: ts.ReportEmitErrorSummary | undefined;
  readonly #equipped = new WeakSet<ts.Program>();

  constructor(
    readonly tsc: Tsc,
    pretty: unknown,
    readonly isSolution: boolean,
  ) {
    const { sys } = tsc;
    this.#pretty = isPretty(pretty);
    this.#report = tsc.createDiagnosticReporter(sys, this.#pretty);
    this.#summarize = this.#pretty
      ? (count, files) => sys.write(tsc.getErrorSummaryText(count, files, sys.newLine, sys))
      : undefined;
    keepBuilderFresh(tsc);
  }

  once({ fileNames: rootNames, options, projectReferences, ...parsed }: ts.ParsedCommandLine): number {
    const { tsc } = this;
    const configFileParsingDiagnostics = tsc.getConfigFileParsingDiagnostics({
      ...parsed,
      options,
      fileNames: rootNames,
    });
    const isIncremental = options.incremental === true || options.composite === true;
    const host = this.#tuned(
      isIncremental ? tsc.createIncrementalCompilerHost(options) : tsc.createCompilerHost(options),
    );
    const settings = { rootNames, options, projectReferences, configFileParsingDiagnostics, host };
    const program = isIncremental
      ? tsc.createIncrementalProgram({ ...settings, createProgram: this.#createBuilder })
      : this.#createProgram(settings);
    return tsc.emitFilesAndReportErrorsAndGetExitStatus(
      program,
      this.#report,
      (line) => tsc.sys.write(line + tsc.sys.newLine),
      this.#summarize,
    );
  }

  watch(tsconfig: string | undefined, { fileNames, options, watchOptions }: ts.ParsedCommandLine): undefined {
    const { tsc } = this;
    const shared = [
      tsc.sys,
      this.#createBuilder,
      this.#report,
      tsc.createWatchStatusReporter(tsc.sys, this.#pretty),
    ] as const;
    if (tsconfig)
      tsc.createWatchProgram(this.#tuned(tsc.createWatchCompilerHost(tsconfig, options, ...shared, watchOptions)));
    else
      tsc.createWatchProgram(
        this.#tuned(tsc.createWatchCompilerHost(fileNames, options, ...shared, undefined, watchOptions)),
      );
  }

  solution({ projects, buildOptions, watchOptions }: ts.ParsedBuildCommand): number | undefined {
    const { tsc } = this;
    const shared = [
      tsc.sys,
      this.#createBuilder,
      this.#report,
      tsc.createBuilderStatusReporter(tsc.sys, this.#pretty),
    ] as const;
    if (!buildOptions.watch)
      return tsc
        .createSolutionBuilder(
          trustingOnlyOurBuilds(this.#tuned(tsc.createSolutionBuilderHost(...shared, this.#summarize)), tsc),
          projects,
          buildOptions,
        )
        .build();
    const host = tsc.createSolutionBuilderWithWatchHost(
      ...shared,
      tsc.createWatchStatusReporter(tsc.sys, this.#pretty),
    );
    tsc
      .createSolutionBuilderWithWatch(
        trustingOnlyOurBuilds(this.#tuned(host), tsc),
        projects,
        buildOptions,
        watchOptions,
      )
      .build();
    return undefined;
  }

  #tuned<Host extends { jsDocParsingMode?: ts.JSDocParsingMode }>(host: Host): Host {
    return Object.assign(host, { jsDocParsingMode: this.tsc.JSDocParsingMode?.ParseForTypeErrors });
  }

  readonly #createBuilder: ts.CreateProgram<Builder> = (...args) => {
    const builder = this.tsc.createEmitAndSemanticDiagnosticsBuilderProgram(...args);
    return this.#equip(builder, builder.getProgram());
  };

  #createProgram(settings: ts.CreateProgramOptions): ts.Program {
    const program = this.tsc.createProgram(settings);
    return this.#equip(program, program);
  }

  /** Our errors count as type errors, so `noEmitOnError` and the exit status follow by themselves. */
  #equip<Outer extends ts.Program | Builder>(outer: Outer, program: ts.Program): Outer {
    if (this.#equipped.has(program)) return outer;
    this.#equipped.add(program);
    const expansions = ProgramExpansions.of(this.tsc, program);
    expansions.isSolutionBuild = this.isSolution;
    keepBuildInfoFresh(expansions);

    const { transformer } = expansions;
    const emit = program.emit as (...args: unknown[]) => ts.EmitResult;
    program.emit = (file, write, token, onlyDeclarations, _transformers, ...rest: unknown[]) =>
      emit(file, write, token, onlyDeclarations, { before: [transformer] }, ...rest);
    const { getSemanticDiagnostics } = outer;
    outer.getSemanticDiagnostics = (file, token) => {
      const errors = [...getSemanticDiagnostics(file, token), ...expansions.diagnostics(file)];
      expansions.reportWarnings(this.#report);
      return errors;
    };
    return outer;
  }
}

export function buildClassic(
  compiler: Classic,
  installation: Installation,
  args: readonly string[],
): Promise<number> | number | undefined {
  const tsc = compiler as Tsc;
  if (isSolutionBuild(args)) {
    const command = tsc.parseBuildCommand(args.slice(1));
    if (command.errors.length > 0 || compilesNothing(command.buildOptions)) return runStockTsc(installation, args);
    for (const project of command.projects) parseClassicConfig(tsc, findTsconfig(project));
    return new ClassicBuild(tsc, command.buildOptions.pretty, true).solution(command);
  }

  const written = tsc.parseCommandLine(args);
  const hasFiles = written.fileNames.length > 0;
  if (written.errors.length > 0 || compilesNothing(written.options) || (hasFiles && written.options.project))
    return runStockTsc(installation, args);
  if (written.options.locale) tsc.validateLocaleAndSetLanguage(written.options.locale, tsc.sys);
  const commandLine = {
    ...written,
    options: tsc.convertToOptionsWithAbsolutePaths(written.options, (name) =>
      path.resolve(name).replaceAll(path.sep, "/"),
    ),
  };
  const tsconfig = hasFiles ? undefined : findTsconfig(written.options.project);
  const config = tsconfig ? parseClassicConfig(tsc, tsconfig, commandLine.options) : commandLine;
  const build = new ClassicBuild(tsc, config.options.pretty, false);
  return config.options.watch ? build.watch(tsconfig, commandLine) : build.once(config);
}
