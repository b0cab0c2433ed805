import fs from "node:fs";
import { expandedText } from "../../transformer/apply/expanded-text.js";
import { chainMaps, inlineMapComment } from "../../transformer/apply/source-map.js";
import type { SourceMap } from "../../transformer/compiler/compiler.js";
import type { NativeProgram } from "../../transformer/compiler/native-compiler.js";
import { noEdits } from "../../transformer/emit/code.js";
import type { Problem } from "../../transformer/errors.js";
import type { Expansion } from "../../transformer/expander.js";
import type { Project } from "../../transformer/workspace/project.js";
import { stampOf } from "../../transformer/workspace/sources.js";
import type { MarkedRecord } from "./marked-record.js";

const INLINE_MAP = /\/\/# sourceMappingURL=data:application\/json;base64,([\w+/=]+)(?=\s*$)/;

/** The JavaScript and source maps of some of a project's files, by path. */
function emitFiles(project: Project, expansions: readonly Pick<Expansion, "file" | "edits">[]): Map<string, string> {
  const { noEmit, emitDeclarationOnly, emitBOM } = project.config.options;
  if (expansions.length === 0 || noEmit || emitDeclarationOnly) return new Map();
  const texts = new Map(expansions.map((expansion) => [expansion.file.fileName, expandedText(expansion)]));
  const outputs = (project.program as NativeProgram).emit(
    new Map([...texts].map(([fileName, { code }]) => [fileName, code])),
  );
  return new Map(
    [...outputs].map(([outputName, { text, sourceFileName }]) => {
      const chain = (json: string): SourceMap =>
        chainMaps(JSON.parse(json) as SourceMap, texts.get(sourceFileName!)!.map());
      if (outputName.endsWith(".map")) return [outputName, JSON.stringify(chain(text))];
      const code = text.replace(INLINE_MAP, (_, data: string) =>
        inlineMapComment(chain(Buffer.from(data, "base64").toString())),
      );
      return [outputName, emitBOM ? code.replace(/^\uFEFF?/, "\uFEFF") : code];
    }),
  );
}

/** The output of one project's marked files, made while `tsc` runs and written when it has ended. */
export class MarkedOutputs {
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly #marked: readonly string[];
  readonly #outputs: ReadonlyMap<string, string>;
  /** Under `noEmitOnError`, each output file as it was before `tsc` ran. */
  readonly #stamps: ReadonlyMap<string, string> | undefined;

  constructor(
    readonly project: Project,
    expansions: readonly Expansion[],
    readonly record: MarkedRecord,
  ) {
    this.problems = expansions.flatMap(({ problems }) => problems);
    this.warnings = expansions.flatMap(({ warnings }) => warnings);
    this.#marked = expansions.map(({ file }) => file.fileName);
    const formerlyMarked = record.previous
      .filter((fileName) => !this.#marked.includes(fileName))
      .flatMap((fileName) => project.expander.checker.syntaxOf(fileName) ?? [])
      .map((file) => ({ file, edits: noEdits() }));
    this.#outputs = emitFiles(project, [...expansions, ...formerlyMarked]);
    const names = [...this.#outputs.keys()];
    this.#stamps = project.config.options.noEmitOnError
      ? new Map(names.map((name) => [name, stampOf(name)]))
      : undefined;
  }

  get isBlocked(): boolean {
    return this.#stamps !== undefined && this.problems.length > 0;
  }

  /** Writes over what `tsc` has written or kept. A file that it has declined to write is left alone. */
  write(succeeded: boolean): void {
    const stamps = succeeded ? undefined : this.#stamps;
    for (const [fileName, text] of this.#outputs) {
      const isOurs = stamps ? stampOf(fileName) !== stamps.get(fileName) : fs.existsSync(fileName);
      // An equal file is not touched, so that whatever watches the output is not woken for nothing.
      if (isOurs && fs.readFileSync(fileName, "utf8") !== text) fs.writeFileSync(fileName, text);
    }
    const isComplete = !stamps && !this.project.config.options.noEmit;
    this.record.save(isComplete ? this.#marked : [...new Set([...this.record.previous, ...this.#marked])]);
  }
}
