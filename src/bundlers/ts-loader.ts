import type ts from "typescript";
import { ClassicCompiler } from "../../transformer/compiler/classic-compiler.js";
import { SetupError } from "../../transformer/errors.js";
import { createTransformer } from "../tsc/transform.js";
import type { Session } from "./session.js";

type Transformers = (...args: never[]) => { before?: unknown[] };

export interface Loader {
  readonly path?: string;
  readonly loader?: string;
  options?:
    { transpileOnly?: boolean; happyPackMode?: boolean; getCustomTransformers?: Transformers | string } | string;
}

/** The session's program answers, since ts-loader's own misses edits to files that are in no module graph. */
function transformerOf(session: Session): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const found =
      session.fileOf(file.fileName) && session.workspace.expand(file.fileName, file.text.replace(/^\uFEFF/, " "));
    if (!found) return file;
    const { compiler } = found.project;
    if (!(compiler instanceof ClassicCompiler) || found.expansion.file.native.kind !== Number(file.kind)) {
      throw new SetupError(
        `ts-loader runs another TypeScript than the one beside ${file.fileName}; set its "transpileOnly" option.`,
      );
    }
    return createTransformer(compiler.compiler, () => found.expansion)(context)(file);
  };
}

/**
 * A ts-loader that checks types must see the source as it was written, since generated code has no annotations.
 * So it gets our transformer in place of expanded text, for every file, as its options choose its compiler instance.
 */
export function handOverToTsLoader(loaders: readonly Loader[], session: Session): boolean {
  const loader = loaders.find((each) => /[\\/]ts-loader[\\/]/.test(each.path ?? each.loader ?? ""));
  const options = typeof loader?.options === "string" ? undefined : (loader?.options ?? {});
  if (!loader || !options || options.transpileOnly || options.happyPackMode) return false;
  const written = options.getCustomTransformers;
  loader.options = {
    ...options,
    getCustomTransformers: (...args) => {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- ts-loader also takes the path of a module
      const others = (typeof written === "string" ? (require(written) as Transformers) : written)?.(...args);
      return { ...others, before: [transformerOf(session), ...(others?.before ?? [])] };
    },
  };
  return true;
}
