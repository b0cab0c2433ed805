import type ts from "typescript";
import { ClassicChecker, type Classic } from "../../transformer/compiler/classic-checker.js";
import { problemAt, type Problem } from "../../transformer/errors.js";
import { Expander, type Expansion } from "../../transformer/expander.js";
import { createTransformer } from "./transform.js";

/** A host calls the plugin again for each file that it emits, so what is known of a program is kept on that program. */
const KEPT = Symbol("ts-delegate-to");

/** The expansions of a program that a host has made. */
export class ProgramExpansions {
  readonly expander: Expander;
  /** The files that have been through the transformer. */
  readonly transformed = new Set<string>();
  /** Whether the host is `tsc --build`. */
  isSolutionBuild = false;
  /** For a host that reports `diagnostics` after it has emitted. */
  readonly transformer: ts.TransformerFactory<ts.SourceFile>;
  readonly #left = new Map<string, Problem>();
  #hasWarned = false;
  #all: readonly Expansion[] | undefined;
  #problems: readonly Problem[] | undefined;

  private constructor(
    readonly compiler: Classic,
    readonly program: ts.Program,
  ) {
    this.expander = new Expander(new ClassicChecker(compiler, program));
    this.transformer = createTransformer(
      compiler,
      ({ fileName }) => {
        this.transformed.add(fileName);
        return this.expander.expand(fileName);
      },
      (problem) => this.#left.set(problem.fileName, problem),
    );
  }

  static of(compiler: Classic, program: ts.Program): ProgramExpansions {
    return ((program as { [KEPT]?: ProgramExpansions })[KEPT] ??= new ProgramExpansions(compiler, program));
  }

  get all(): readonly Expansion[] {
    const own = (): ts.SourceFile[] =>
      this.program.getSourceFiles().filter((file) => !this.program.isSourceFileFromExternalLibrary(file));
    return (this.#all ??= this.expander.expandAll(own().map((file) => file.fileName)));
  }

  get markedFiles(): ts.SourceFile[] {
    return this.all.map(({ file }) => file.native as ts.SourceFile);
  }

  /** Our errors as the compiler's, for one file or for all. */
  diagnostics(only?: ts.SourceFile): ts.Diagnostic[] {
    // A host asks for each file in turn.
    this.#problems ??= this.all.flatMap((expansion) => expansion.problems);
    const problems = [...this.#problems, ...this.#left.values(), ...this.#staleness()];
    return problems
      .filter(({ fileName }) => !only || fileName === only.fileName)
      .map((problem) => this.#diagnosticOf(problem));
  }

  /** Reports the warnings, once. They go past the compiler, whose exit status counts every diagnostic. */
  reportWarnings(report: ts.DiagnosticReporter): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    for (const warning of this.all.flatMap(({ warnings }) => warnings)) report(this.#diagnosticOf(warning));
  }

  #diagnosticOf({ severity, number, message, fileName, start, end }: Problem): ts.Diagnostic {
    return {
      category: this.compiler.DiagnosticCategory[severity === "error" ? "Error" : "Warning"],
      code: number,
      messageText: message,
      file: this.program.getSourceFile(fileName),
      start,
      length: end - start,
    };
  }

  /** Before 5.6, `--build` judges a project without build info by its own files' timestamps, and we have nowhere to object. */
  #staleness(): Problem[] {
    const { incremental, composite } = this.program.getCompilerOptions();
    const [first] = this.all;
    if (!first || !this.isSolutionBuild || incremental || composite || !/^(4\.|5\.[0-5]\.)/.test(this.compiler.version))
      return [];
    const detail = `With TypeScript ${this.compiler.version}, --build would keep this file's old forwarders after a type in a package changes.`;
    return [problemAt("stale-build", { file: first.file, start: 0, end: 0 }, detail)];
  }
}
