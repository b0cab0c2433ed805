import { SetupError } from "../errors.js";
import type { Checker } from "./checker.js";
import type { Looks } from "./looks.js";

/** Compiler options as a compiler has parsed them. */
export type CompilerOptions = Readonly<Record<string, unknown>>;

export interface Config {
  /** None for files that have no tsconfig. */
  readonly path: string | undefined;
  readonly fileNames: readonly string[];
  readonly options: CompilerOptions;
  /** The paths of the referenced projects' tsconfigs. */
  readonly references: readonly string[];
  /** The tsconfig and those that it extends. */
  readonly configFiles: readonly string[];
}

/** The text of files as a program is to see it. */
export interface Texts {
  read(fileName: string): string | undefined;
  /** The files whose text is not what the disk holds. */
  readonly overlays: ReadonlyMap<string, string>;
}

/** A long-lived program that is updated in place. */
export interface Program {
  /** `changed` lists the files with new text; without it, files may also have come or gone. */
  load(config: Config, changed?: readonly string[]): Checker;
  /** Whether the compiler that loaded it has died since. */
  readonly isLost: boolean;
  close(): void;
}

export interface SourceMap {
  version: number;
  file?: string;
  sourceRoot?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

export interface Transpiled {
  readonly code: string;
  readonly map: SourceMap;
  readonly syntaxError: { readonly start: number; readonly message: string } | undefined;
}

/** One installed TypeScript. */
export interface Compiler {
  /** All that its programs have looked at. None where that cannot be told. */
  readonly looks: Looks | undefined;
  /** `looks` is told what the config depends on. */
  readConfig(path: string, overrides?: CompilerOptions, looks?: Looks): Config;
  createProgram(texts: Texts): Program;
  transpile(text: string, fileName: string, options: CompilerOptions): Transpiled;
  /** Does some work, and does it again with a new process if the compiler's has died. `failed` spots a swallowed error. */
  surviving<T>(work: () => T, failed?: (result: T) => boolean): T;
  close(): void;
}

/** Of a tsconfig's errors, those that leave nothing to go by: bad syntax, or a file that cannot be read. The compiler reports the rest. */
export function checkConfig(path: string, errors: readonly { code: number; text: string }[]): void {
  const fatal = errors.find(({ code }) => code < 2000 || [5012, 5014, 5083, 5092, 6053, 18000].includes(code));
  if (fatal) throw new SetupError(`${path} cannot be used: ${fatal.text.replace(/\s+/g, " ")}`);
}

export function referencedConfig(reference: { readonly path: string }): string {
  return reference.path.endsWith(".json") ? reference.path : `${reference.path}/tsconfig.json`;
}
