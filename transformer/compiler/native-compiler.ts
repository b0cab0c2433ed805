import { createRequire } from "node:module";
import type * as Sync from "typescript-7/sync" with { "resolution-mode": "import" };
import { SetupError } from "../errors.js";
import {
  checkConfig,
  referencedConfig,
  type Compiler,
  type CompilerOptions,
  type Config,
  type SourceMap,
  type Texts,
  type Transpiled,
} from "./compiler.js";
import { Looks } from "./looks.js";
import { NativeProcess, type LoadModule } from "./native-process.js";
import { NativeProgram } from "./native-program.js";

/** A tsconfig and, as far as Node can resolve them, those that it extends. */
function extendedConfigs(path: string, api: Sync.API): string[] {
  const bases = [
    (api.readConfigFile(path).config as { extends?: string | string[] } | undefined)?.extends ?? [],
  ].flat();
  const resolve = (candidate: string): string[] => {
    try {
      return [createRequire(path).resolve(candidate)].filter((file) => file.endsWith(".json"));
    } catch {
      return [];
    }
  };
  const found = bases.flatMap((base) => [base, `${base}.json`, `${base}/tsconfig.json`].flatMap(resolve).slice(0, 1));
  return [path, ...found.flatMap((base) => extendedConfigs(base, api))];
}

/** TypeScript 7, which runs in a process of its own. */
export class NativeCompiler implements Compiler {
  /** Bun's transport cannot take the server's questions. */
  readonly looks = process.versions.bun ? undefined : new Looks();
  #process: NativeProcess | undefined;
  /** Takes the place of `looks` while a tsconfig is read. */
  #configLooks: Looks | undefined;

  constructor(
    readonly manifest: string,
    readonly load: LoadModule = createRequire(manifest),
  ) {}

  /** Puts a question that needs no program. */
  ask<T>(question: (api: Sync.API) => T): T {
    return this.surviving(() => question(this.#running().native.api));
  }

  readConfig(path: string, overrides?: CompilerOptions, looks = new Looks()): Config {
    try {
      this.#configLooks = looks;
      return this.#readConfig(path, overrides);
    } finally {
      this.#configLooks = undefined;
    }
  }

  #readConfig(path: string, overrides?: CompilerOptions): Config {
    const { config, error } = this.ask((api) => api.readConfigFile(path));
    checkConfig(path, error ? [error] : []);
    // These decide which files the patterns match.
    const flags = Object.entries(overrides ?? {}).filter(
      ([name, value]) => /^(allow|check)Js$/.test(name) && value !== undefined,
    );
    const written = config as { compilerOptions?: object };
    const flagged = { ...written, compilerOptions: { ...written.compilerOptions, ...Object.fromEntries(flags) } };
    const {
      fileNames,
      options,
      projectReferences = [],
      errors,
    } = this.ask((api) =>
      flags.length > 0 ? api.parseJsonConfigFileContent(flagged, { configFileName: path }) : api.parseConfigFile(path),
    );
    checkConfig(path, errors);
    return {
      path,
      fileNames,
      options: { ...options, ...overrides },
      references: projectReferences.map(referencedConfig),
      configFiles: this.ask((api) => extendedConfigs(path, api)),
    };
  }

  createProgram(texts: Texts): NativeProgram {
    return new NativeProgram(() => this.#running(), texts);
  }

  transpile(text: string, fileName: string, options: CompilerOptions): Transpiled {
    const output = this.ask((api) =>
      api.transpileModule(text, { fileName, compilerOptions: options, reportDiagnostics: true }),
    );
    const error = output.diagnostics?.find((diagnostic) => diagnostic.fileName && diagnostic.pos >= 0);
    return {
      code: output.outputText,
      map: JSON.parse(output.sourceMapText!) as SourceMap,
      syntaxError: error && { start: error.pos, message: error.text },
    };
  }

  surviving<T>(work: () => T, failed?: (result: T) => boolean): T {
    for (let tries = 0; tries < 2; tries++) {
      const process = this.#running();
      try {
        const result = work();
        if (!failed?.(result) || process.answers()) return result;
      } catch (error) {
        if (error instanceof SetupError || process.answers()) throw error;
      }
    }
    throw new SetupError("TypeScript's process has ended twice in a row; it may be out of memory.");
  }

  close(): void {
    this.#process?.close();
  }

  #running(): NativeProcess {
    const note: Looks["note"] = (look, path) => (this.#configLooks ?? this.looks)!.note(look, path);
    if (!this.#process || this.#process.hasEnded)
      this.#process = new NativeProcess(this.manifest, this.load, this.looks && note);
    return this.#process;
  }
}
