import fs from "node:fs";
import { expandedText } from "../../transformer/apply/expanded-text.js";
import { chainMaps, inlineMapComment } from "../../transformer/apply/source-map.js";
import type { SourceMap } from "../../transformer/compiler/compiler.js";
import type { NativeProgram } from "../../transformer/compiler/native-compiler.js";
import type { Expansion } from "../../transformer/expander.js";
import type { Project } from "../../transformer/workspace/project.js";

const INLINE_MAP = /\/\/# sourceMappingURL=data:application\/json;base64,([\w+/=]+)(?=\s*$)/;

/** The JavaScript and source maps of a project's marked files, by path. */
export function emitMarked(project: Project, expansions: readonly Expansion[]): Map<string, string> {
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

/** Leaves an equal file alone, so that whatever watches the output is not woken for nothing. */
export function writeOutput(fileName: string, text: string): void {
  if (!fs.existsSync(fileName) || fs.readFileSync(fileName, "utf8") !== text) fs.writeFileSync(fileName, text);
}
