import type ts from "typescript";
import { ClassicCompiler } from "../../transformer/compiler/classic-compiler.js";
import { withByteOrderMarkAsSpace } from "../../transformer/compiler/disk.js";
import { SetupError } from "../../transformer/errors.js";
import { createTransformer } from "../tsc/transform.js";
import type { Session } from "./session.js";
import type { LoaderChain, Transformers, TsLoader } from "./ts-loader.js";

/** The session's program answers, since ts-loader's own misses edits to files that are in no module graph. */
function transformerOf(session: Session): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const found =
      session.fileOf(file.fileName) && session.workspace.expand(file.fileName, withByteOrderMarkAsSpace(file.text));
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

/** It gets our transformer in place of expanded text, for every file, as its options choose its compiler instance. */
export function handOverTransformer(context: LoaderChain, { entries, options }: TsLoader, session: Session): void {
  const { loaders = [] } = context;
  const ours = loaders[context.loaderIndex];
  const written = options.getCustomTransformers;
  const getCustomTransformers: Transformers = (...args) => {
    // Between builds ts-loader runs the loaders that came before it again, which webpack no longer allows.
    context._compiler?.hooks?.watchRun.tap("ts-delegate-to", () => {
      if (loaders.at(-1) === ours) loaders.pop();
    });
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- ts-loader also takes the path of a module
    const others = (typeof written === "string" ? (require(written) as Transformers) : written)?.(...args);
    return { ...others, before: [transformerOf(session), ...(others?.before ?? [])] };
  };
  for (const entry of entries) entry.options = { ...options, getCustomTransformers };
}
