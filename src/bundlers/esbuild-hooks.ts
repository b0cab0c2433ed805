import path from "node:path";
import type { BuildOptions, Plugin } from "esbuild";
import { inlineMapComment } from "../../transformer/apply/inline-map.js";
import { readSource, SCRIPT } from "../../transformer/compiler/disk.js";
import { isInside } from "../../transformer/compiler/paths.js";
import { formatProblem, type Problem } from "../../transformer/errors.js";
import { PACKAGE_NAME } from "../../transformer/find/marker-names.js";
import { markerWrittenIn } from "../../transformer/workspace/outcome.js";
import { markersLeft } from "./output-check.js";
import type { Session } from "./session.js";

function messageOf({ message, fileName, line, column, lineText, start, end }: Problem): {
  text: string;
  location: object;
} {
  // esbuild counts columns in bytes.
  const bytes = (from: number, to: number): number => Buffer.byteLength(lineText.slice(from, to));
  return {
    text: message,
    location: {
      file: fileName,
      line,
      lineText,
      column: bytes(0, column - 1),
      length: bytes(column - 1, column - 1 + end - start),
    },
  };
}

function markerInStdin({ stdin }: BuildOptions): Problem[] {
  const cause = ["esbuild shows its `stdin` to no plugin.", "Move this code to a file."] as const;
  const problem = stdin && markerWrittenIn("<stdin>", Buffer.from(stdin.contents).toString(), cause);
  return problem ? [problem] : [];
}

export function esbuildPlugin(session: Session): Plugin {
  return {
    name: PACKAGE_NAME,
    setup(build) {
      build.initialOptions.metafile = true;
      build.onEnd(async ({ errors, metafile, outputFiles }) => {
        if (errors.length > 0 || !metafile) return undefined;
        const folder = build.initialOptions.absWorkingDir ?? process.cwd();
        const readOutputs = (): string[] =>
          outputFiles?.filter((file) => !file.path.endsWith(".map")).map(({ text }) => text) ??
          Object.keys(metafile.outputs)
            .filter((name) => !name.endsWith(".map"))
            .map((name) => readSource(path.resolve(folder, name)) ?? "");
        const left = [
          ...(await markersLeft(session, metafile, folder, readOutputs)),
          ...markerInStdin(build.initialOptions),
        ];
        // esbuild has finished its log by now, and many scripts drop the rejection.
        if (build.initialOptions.logLevel !== "silent") for (const each of left) console.error(formatProblem(each));
        return { errors: left.map(messageOf) };
      });
      build.onStart(() => session.refresh());
      build.onDispose(() => session.close());
      build.onLoad({ filter: SCRIPT, namespace: "file" }, ({ path: fileName, suffix }) => {
        const text =
          session.fileOf(fileName + suffix) === undefined || session.isKnownPlain(fileName)
            ? undefined
            : readSource(fileName);
        const result = text === undefined ? undefined : session.transform(fileName, text);
        if (!result) return undefined;
        // esbuild watches a folder only for the names in it.
        const { files, folders } = session.newlyWatched(result);
        const roots = files.length > 0 ? result.project.config.fileNames : [];
        const watchFiles = [...new Set([...files, ...roots])];
        const parents = [...new Set(roots.map((name) => path.posix.dirname(name)))];
        const watchDirs = parents.filter((each) => folders.some((folder) => isInside(each, folder)));
        const [errors, warnings] = [result.problems.map(messageOf), result.warnings.map(messageOf)];
        if (errors.length > 0) return { errors, warnings, watchFiles, watchDirs };
        // esbuild reads a map only to write one, and it is slow to send.
        const map = build.initialOptions.sourcemap
          ? inlineMapComment({ ...result.map(), sources: [path.basename(fileName)] })
          : "";
        return { contents: `${result.code}\n${map}`, loader: "default", warnings, watchFiles, watchDirs };
      });
    },
  };
}
