// ts-loader 10 takes no transformer. It checks and declares the source as written, and we then replace its JavaScript.
import path from "node:path";
import { chainMaps } from "../../transformer/apply/source-map.js";
import type { SourceMap } from "../../transformer/compiler/compiler.js";
import { NativeCompiler } from "../../transformer/compiler/native-compiler.js";
import { findUp } from "../../transformer/compiler/packages.js";
import { SetupError } from "../../transformer/errors.js";
import type { Compiled } from "../../transformer/workspace/compiled.js";
import { emitFiles } from "../../transformer/workspace/native-emit.js";
import { pool } from "../compilers.js";
import type { Session } from "./session.js";
import type { LoaderChain, TsLoader } from "./ts-loader.js";

type Callback = (error: Error | null, code?: string, map?: SourceMap) => void;

const ONE_FILE_WITH_A_MAP = {
  noEmit: false,
  emitDeclarationOnly: false,
  emitBOM: false,
  sourceMap: true,
  inlineSourceMap: false,
  inlineSources: true,
};

/** A session whose programs have ts-loader's options. */
export function sessionFor({ resourcePath }: LoaderChain, { options }: TsLoader, session: Session): Session {
  const folder = path.dirname(resourcePath);
  const { configFile, compilerOptions = {} } = options;
  const tsconfig = configFile && (path.isAbsolute(configFile) ? configFile : findUp(configFile, folder));
  if (Object.keys(compilerOptions).length === 0) return session.variant(tsconfig, ONE_FILE_WITH_A_MAP);
  const configDirectory = path.dirname(tsconfig ?? findUp("tsconfig.json", folder) ?? resourcePath);
  const compiler = nativeOnly(pool.take(folder, session.workspace), resourcePath);
  const parsed = compiler.ask((api) =>
    api.parseJsonConfigFileContent({ compilerOptions, files: [] }, { configDirectory }),
  );
  return session.variant(tsconfig, { ...parsed.options, ...ONE_FILE_WITH_A_MAP });
}

function nativeOnly(compiler: unknown, fileName: string): NativeCompiler {
  if (compiler instanceof NativeCompiler) return compiler;
  throw new SetupError(
    `ts-loader runs another TypeScript than the one beside ${fileName}; set its "transpileOnly" option.`,
  );
}

export function replaceOutput({ entries }: TsLoader, result: Compiled, earlier: SourceMap | undefined): void {
  const [project, expansion] = [result.project, result.expansion()];
  const { fileName } = expansion.file;
  nativeOnly(project.compiler, fileName);
  const outputs = [...emitFiles(project, [fileName], [expansion])];
  const textOf = (isMap: boolean): string | undefined =>
    outputs.find(([name]) => name.endsWith(".map") === isMap)?.[1].text;
  // The compiler emits nothing for a file of another project, or for one that came in through node_modules.
  const { code, map } =
    outputs.length > 0 ? { code: textOf(false)!, map: JSON.parse(textOf(true)!) as SourceMap } : transpiled(result);
  const own = { ...map, sourceRoot: "", sources: [fileName] };

  const entry = entries[0]!;
  const run = entry.normal!;
  entry.normal = function (this: { async(): Callback }, ...args: never[]) {
    const callback = this.async();
    this.async = () => (error) =>
      error
        ? callback(error)
        : callback(null, code.replace(/\/\/# sourceMappingURL=.*\s*$/, ""), earlier ? chainMaps(own, earlier) : own);
    return run.call(this as never, ...args);
  };
}

function transpiled({ project, trace, code, map }: Compiled): { code: string; map: SourceMap } {
  const output = project.compiler.transpile(code, trace.fileName, project.config.options);
  return { code: output.code, map: chainMaps(output.map, map()) };
}
