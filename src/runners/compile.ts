import { inlineMapComment } from "../../transformer/apply/inline-map.js";
import { chainMaps } from "../../transformer/apply/source-map.js";
import type { CompilerOptions, SourceMap } from "../../transformer/compiler/compiler.js";
import { canonicalPath } from "../../transformer/compiler/disk.js";
import { LINE_BREAK, MarkerError, printWarnings } from "../../transformer/errors.js";
import type { Compiled } from "../../transformer/workspace/compiled.js";
import type { Project } from "../../transformer/workspace/project.js";
import type { Workspace } from "../../transformer/workspace/workspace.js";

/** `node-commonjs` keeps `import()` where the tsconfig says so, which Jest cannot run. */
export type ModuleFormat = "module" | "commonjs" | "node-commonjs";

interface Output {
  readonly code: string;
  readonly map: SourceMap;
}

const [COMMONJS, ESNEXT, NODE16, NODENEXT] = [1, 99, 100, 199];
const ES2022 = 9;
const JSX_LEFT_IN = [undefined, 1, 3];
const REACT_JSX = 4;

/** The options of a tsconfig that change what one file's JavaScript does. */
const KEPT_OPTIONS = [
  "useDefineForClassFields",
  "experimentalDecorators",
  "emitDecoratorMetadata",
  "downlevelIteration",
  "importHelpers",
  "preserveConstEnums",
  "jsxFactory",
  "jsxFragmentFactory",
  "jsxImportSource",
  "strict",
  "alwaysStrict",
  "strictNullChecks",
];

function moduleKindOf({ module }: CompilerOptions, format: ModuleFormat): number {
  if (format === "module") return ESNEXT;
  return format === "node-commonjs" && Number(module) >= NODE16 && Number(module) <= NODENEXT ? NODE16 : COMMONJS;
}

function optionsFor(written: CompilerOptions, format: ModuleFormat): CompilerOptions {
  const kept = [...KEPT_OPTIONS, ...(format === "module" ? ["verbatimModuleSyntax"] : [])].filter(
    (name) => written[name] !== undefined,
  );
  return {
    ...Object.fromEntries(kept.map((name) => [name, written[name]])),
    module: moduleKindOf(written, format),
    // Node 20 runs neither decorators nor `using`, which later targets leave in.
    target: Math.min((written.target as number | undefined) ?? ES2022, ES2022),
    jsx: JSX_LEFT_IN.includes(written.jsx as number | undefined) ? REACT_JSX : written.jsx,
    esModuleInterop: written.esModuleInterop ?? true,
    sourceMap: true,
  };
}

export function compilerOptionsOf(workspace: Workspace, fileName: string, format: ModuleFormat): CompilerOptions {
  return optionsFor(workspace.projectOf(canonicalPath(fileName)).config.options, format);
}

/** One file as JavaScript that Node can run, with an inline map. `expanded` is what the workspace has made of it. */
export function compile(
  workspace: Workspace,
  fileName: string,
  text: string,
  expanded: Compiled | undefined,
  format: ModuleFormat,
  warn: typeof printWarnings = printWarnings,
): Output {
  if (expanded?.problems.length) {
    warn(expanded.warnings);
    throw new MarkerError(expanded.problems);
  }
  const project = workspace.projectOf(canonicalPath(fileName));
  const options = optionsFor(project.config.options, format);
  const work = (): Output => transpile(project, fileName, text, expanded, options);
  const key = ["transpiled", fileName, text, expanded?.code, workspace.options.isForCoverage, options];
  const { code, map } = workspace.cacheOf(project).store?.remember(key, work) ?? work();
  warn(expanded?.warnings);
  return { code: code + inlineMapComment(map), map };
}

function transpile(
  { compiler }: Project,
  fileName: string,
  text: string,
  expanded: Compiled | undefined,
  options: CompilerOptions,
): Output {
  const source = expanded?.code ?? text;
  // The extension overrules the option.
  const name = fileName.replace(/\.[cm]?([jt]s)$/, options.module === NODE16 ? ".c$1" : ".$1");
  const { code, map: own, syntaxError } = compiler.transpile(source, name, options);
  if (syntaxError) {
    const lines = source.slice(0, syntaxError.start).split(LINE_BREAK);
    throw new SyntaxError(`${fileName}(${lines.length},${lines.at(-1)!.length + 1}): ${syntaxError.message}`);
  }
  const map = {
    ...(expanded ? chainMaps(own, expanded.map()) : own),
    sources: [fileName],
    sourcesContent: [text],
  };
  return { code: code.replace(/\/\/# sourceMappingURL=.*\s*$/, ""), map };
}
