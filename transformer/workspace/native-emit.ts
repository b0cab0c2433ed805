import { expandedText } from "../apply/expanded-text.js";
import { inlineMapComment } from "../apply/inline-map.js";
import { chainMaps } from "../apply/source-map.js";
import type { SourceMap } from "../compiler/compiler.js";
import type { NativeProgram } from "../compiler/native-program.js";
import type { Expansion } from "../expander.js";
import type { Project } from "./project.js";

const INLINE_MAP = /\/\/# sourceMappingURL=data:application\/json;base64,([\w+/=]+)(?=\s*$)/;

export interface OutputFile {
  readonly text: string;
  readonly sourceFileName: string;
}

/** On TypeScript 7: the JavaScript and source maps of some of a project's files, by path, with the expansions made. */
export function emitFiles(
  project: Project,
  fileNames: readonly string[],
  expansions: readonly Expansion[],
): Map<string, OutputFile> {
  const { noEmit, emitDeclarationOnly, emitBOM } = project.config.options;
  if (fileNames.length === 0 || noEmit || emitDeclarationOnly) return new Map();
  const texts = new Map(expansions.map((expansion) => [expansion.file.fileName, expandedText(expansion)]));
  const codes = new Map([...texts].map(([fileName, { code }]) => [fileName, code]));
  const outputs = project.compiler.surviving(() => (project.loadedProgram as NativeProgram).emit(fileNames, codes));
  const finish = (outputName: string, text: string, map: (() => SourceMap) | undefined): string => {
    const chain = (json: string): SourceMap => chainMaps(JSON.parse(json) as SourceMap, map!());
    if (outputName.endsWith(".map")) return map ? JSON.stringify(chain(text)) : text;
    const code = map
      ? text.replace(INLINE_MAP, (_, data: string) => inlineMapComment(chain(Buffer.from(data, "base64").toString())))
      : text;
    return emitBOM ? code.replace(/^\uFEFF?/, "\uFEFF") : code;
  };
  return new Map(
    [...outputs].map(([name, { text, sourceFileName = "" }]) => [
      name,
      { text: finish(name, text, texts.get(sourceFileName)?.map), sourceFileName },
    ]),
  );
}
