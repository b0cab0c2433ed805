import type ts from "typescript";
import { SyntaxReader } from "../syntax/node.js";
import type { Checker } from "./checker.js";
import { ClassicChecker, type Classic } from "./classic-checker.js";
import { observed } from "./classic-looks.js";
import {
  checkConfig,
  referencedConfig,
  type Compiler,
  type CompilerOptions,
  type Config,
  type Program,
  type SourceMap,
  type Texts,
  type Transpiled,
} from "./compiler.js";
import { Looks } from "./looks.js";

/** Parses a tsconfig, or says in one sentence why it cannot be used. */
export function parseClassicConfig(
  compiler: Classic,
  path: string,
  overrides?: ts.CompilerOptions,
  system: ts.System = compiler.sys,
): ts.ParsedCommandLine {
  const check = (errors: readonly ts.Diagnostic[]): void =>
    checkConfig(
      path,
      errors.map(({ code, messageText }) => ({ code, text: compiler.flattenDiagnosticMessageText(messageText, " ") })),
    );
  const host = { ...system, onUnRecoverableConfigFileDiagnostic: (error: ts.Diagnostic): void => check([error]) };
  const parsed = compiler.getParsedCommandLineOfConfigFile(path, overrides, host)!;
  check(compiler.getConfigFileParsingDiagnostics(parsed));
  return parsed;
}

class ClassicProgram implements Program {
  readonly isLost = false;
  readonly #reader: SyntaxReader;
  readonly #files = new Map<string, ts.SourceFile>();
  #program: ts.Program | undefined;
  #optionsKey = "";

  constructor(
    readonly compiler: Classic,
    readonly texts: Texts,
    readonly looks: Looks,
  ) {
    this.#reader = new SyntaxReader(compiler.SyntaxKind);
  }

  load(config: Config, changed?: readonly string[]): Checker {
    const options = config.options as ts.CompilerOptions;
    const optionsKey = JSON.stringify(options);
    if (optionsKey !== this.#optionsKey) this.#files.clear();
    this.#optionsKey = optionsKey;
    this.#program = this.compiler.createProgram({
      rootNames: config.fileNames,
      options,
      projectReferences: config.references.map((path) => ({ path })),
      host: this.#host(options),
      oldProgram: changed && this.#program,
    });
    return new ClassicChecker(this.compiler, this.#program, this.#reader);
  }

  close(): void {
    this.#files.clear();
    this.#program = undefined;
  }

  #host(options: ts.CompilerOptions): ts.CompilerHost {
    const host = observed(this.compiler.createCompilerHost(options), this.compiler, this.looks);
    host.jsDocParsingMode = this.compiler.JSDocParsingMode?.ParseForTypeErrors;
    host.getSourceFile = (fileName, parseOptions) => {
      this.looks.note("text", fileName);
      const text = this.texts.read(fileName);
      if (text === undefined) return undefined;
      if (this.#files.get(fileName)?.text !== text)
        this.#files.set(fileName, this.compiler.createSourceFile(fileName, text, parseOptions));
      return this.#files.get(fileName);
    };
    // As in an editor, a referenced project is read from its source, so it need not be built first.
    return Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true });
  }
}

/** TypeScript 4.9 to 6. */
export class ClassicCompiler implements Compiler {
  readonly looks = new Looks();

  constructor(readonly compiler: Classic) {}

  readConfig(path: string, overrides?: CompilerOptions, looks?: Looks): Config {
    const system = looks && observed({ ...this.compiler.sys }, this.compiler, looks);
    const {
      fileNames,
      options,
      projectReferences = [],
    } = parseClassicConfig(this.compiler, path, overrides as ts.CompilerOptions, system);
    const extended = (options.configFile as ts.TsConfigSourceFile | undefined)?.extendedSourceFiles ?? [];
    return {
      path,
      fileNames,
      options,
      references: projectReferences.map(referencedConfig),
      configFiles: [path, ...extended],
    };
  }

  createProgram(texts: Texts): Program {
    return new ClassicProgram(this.compiler, texts, this.looks);
  }

  transpile(text: string, fileName: string, options: CompilerOptions): Transpiled {
    const output = this.compiler.transpileModule(text, {
      fileName,
      compilerOptions: options as ts.CompilerOptions,
      reportDiagnostics: true,
    });
    const error = output.diagnostics?.find((diagnostic) => diagnostic.file);
    return {
      code: output.outputText,
      map: JSON.parse(output.sourceMapText!) as SourceMap,
      syntaxError: error && {
        start: error.start!,
        message: this.compiler.flattenDiagnosticMessageText(error.messageText, " "),
      },
    };
  }

  surviving<T>(work: () => T): T {
    return work();
  }

  close(): void {}
}
