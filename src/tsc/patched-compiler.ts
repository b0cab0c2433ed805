import type ts from "typescript";
import type { Classic } from "../../transformer/compiler/classic-checker.js";
import { isPretty } from "../cli/report.js";
import { isSolutionBuild } from "./arguments.js";
import { keepBuilderFresh, keepBuildInfoFresh } from "./freshness.js";
import { ProgramExpansions } from "./program-expansions.js";

const EQUIPPED = Symbol("ts-delegate-to.equipped");

interface PatchedProgram extends ts.Program {
  /** ts-patch calls this once it has made the transformers. */
  originalEmit?: ts.Program["emit"];
  [EQUIPPED]?: true;
}

type EmitFiles = (
  resolver: unknown,
  host: unknown,
  file: ts.SourceFile | undefined,
  ...rest: unknown[]
) => ts.EmitResult;

function withErrors(result: ts.EmitResult, errors: readonly ts.Diagnostic[]): ts.EmitResult {
  return { ...result, diagnostics: [...result.diagnostics, ...errors] };
}

/** ts-patch's own `addDiagnostic` gives each error to every file emitted later, and the builder would keep them there. */
function reportThroughEmit(program: PatchedProgram, expansions: ProgramExpansions): void {
  const emit = program.originalEmit!;
  program.originalEmit = (file, ...rest) => withErrors(emit(file, ...rest), expansions.diagnostics(file));
}

/** ttypescript drops a transformer's diagnostics. It runs only on 4.9, where the emitter is reached through the namespace. */
function reportThroughEmitter(expansions: ProgramExpansions): void {
  const namespace = expansions.compiler as unknown as { emitFiles: EmitFiles & { original?: EmitFiles } };
  const original = namespace.emitFiles.original ?? namespace.emitFiles;
  const emitFiles: EmitFiles = (resolver, host, file, ...rest) => {
    namespace.emitFiles = original;
    return withErrors(original(resolver, host, file, ...rest), expansions.diagnostics(file));
  };
  namespace.emitFiles = Object.assign(emitFiles, { original });
}

/** A file that has gained markers through a change elsewhere may be one that the builder sees no reason to emit. */
function emitOverlooked(program: ts.Program, expansions: ProgramExpansions): void {
  const builderSide = program as ts.Program & { emitBuildInfo: (...args: unknown[]) => ts.EmitResult };
  const { emitBuildInfo } = builderSide;
  builderSide.emitBuildInfo = (writeFile, ...rest) => {
    const overlooked = program.getCompilerOptions().emitDeclarationOnly
      ? []
      : expansions.markedFiles.filter((file) => !expansions.transformed.has(file.fileName));
    const errors = program.getCompilerOptions().noEmit
      ? []
      : overlooked.flatMap((file) => program.emit(file, writeFile as ts.WriteFileCallback).diagnostics);
    return withErrors(emitBuildInfo(writeFile, ...rest), errors);
  };
}

function reporterOf(compiler: Classic, program: ts.Program): ts.DiagnosticReporter {
  const { sys } = compiler;
  const host = {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: String,
    getNewLine: () => sys.newLine,
  };
  return (diagnostic) =>
    sys.write(
      isPretty(program.getCompilerOptions().pretty)
        ? compiler.formatDiagnosticsWithColorAndContext([diagnostic], host) + sys.newLine
        : compiler.formatDiagnostic(diagnostic, host),
    );
}

function equip(expansions: ProgramExpansions, reportErrors: () => void): ts.TransformerFactory<ts.SourceFile> {
  const { compiler } = expansions;
  const program = expansions.program as PatchedProgram;
  if (!program[EQUIPPED]) {
    program[EQUIPPED] = true;
    expansions.isSolutionBuild = isSolutionBuild(compiler.sys.args);
    reportErrors();
    if (!program.getCompilerOptions().noEmitOnError) emitOverlooked(program, expansions);
    const { getSemanticDiagnostics } = program;
    program.getSemanticDiagnostics = (file, token) => [
      ...getSemanticDiagnostics(file, token),
      ...expansions.diagnostics(file),
    ];
    keepBuildInfoFresh(expansions);
    keepBuilderFresh(compiler);
    expansions.reportWarnings(reporterOf(compiler, program));
  }
  return expansions.transformer;
}

/** The transformer for `tspc` and `ttsc`. It also makes them report our errors, honour `noEmitOnError`, and never go stale. */
export function transformerForCommand(
  compiler: Classic,
  program: PatchedProgram,
): ts.TransformerFactory<ts.SourceFile> {
  const expansions = ProgramExpansions.of(compiler, program);
  if (!program.originalEmit) reportThroughEmitter(expansions);
  return equip(expansions, () => program.originalEmit && reportThroughEmit(program, expansions));
}

/** The same for a tool that emits through a builder of the stock compiler, and asks for transformers just before. */
export function transformerForBuilder(compiler: Classic, program: ts.Program): ts.TransformerFactory<ts.SourceFile> {
  const expansions = ProgramExpansions.of(compiler, program);
  return equip(expansions, () => {
    const emit = program.emit as (...args: unknown[]) => ts.EmitResult;
    const reported = new Set<ts.SourceFile | undefined>();
    let others: ts.CustomTransformers = { before: [expansions.transformer] };
    program.emit = (file, write, token, onlyDeclarations, transformers, ...rest: unknown[]) => {
      // An overlooked file needs the tool's other transformers too.
      others = transformers ?? others;
      const result = emit(file, write, token, onlyDeclarations, others, ...rest);
      // With `isolatedModules` or `incremental`, a builder emits a file twice.
      const errors = onlyDeclarations ? [] : expansions.diagnostics(file).filter((each) => !reported.has(each.file));
      for (const error of errors) reported.add(error.file);
      return withErrors(result, errors);
    };
  });
}
