// Rollup, Rolldown and Vite share a plugin interface.
import type { UnpluginOptions } from "unplugin";
import { formatProblem, SetupError, type Problem } from "../../transformer/errors.js";
import type { Session } from "./session.js";

interface Context {
  readonly meta: { readonly watchMode: boolean };
  addWatchFile(fileName: string): void;
  error(error: object): never;
}

interface DevServer {
  readonly watcher: { add(files: readonly string[]): unknown; emit(event: string, file: string): unknown };
}

function errorOf(problems: readonly Problem[]): object {
  const { fileName, line, column, lineText, code } = problems[0]!;
  return {
    message: problems.map(formatProblem).join("\n"),
    pluginCode: code,
    id: fileName,
    loc: { file: fileName, line, column: column - 1 },
    frame: `${line}: ${lineText}\n${" ".repeat(String(line).length + 1 + column)}^`,
    stack: "",
  };
}

export function rollupHooks(
  session: Session,
): NonNullable<UnpluginOptions["vite"] & UnpluginOptions["rollup"] & UnpluginOptions["rolldown"]> {
  let server: DevServer | undefined;
  const watched = new Set<string>();
  const announced = new Set<string>();
  /** The bundler stops at the first error, so a build collects them all and fails at its end. */
  let problems: Problem[] = [];

  const hooks = {
    configureServer(devServer: DevServer): void {
      server = devServer;
    },
    buildStart(): void {
      problems = [];
      session.refresh();
    },
    shouldTransformCachedModule: ({ id }: { id: string }): true | undefined => session.hasServed(id) || undefined,
    transform: {
      order: "pre",
      handler(this: Context, text: string, id: string): object | null {
        const fileName = session.fileOf(id);
        const result = fileName === undefined ? undefined : session.transform(fileName, text);
        if (!result) return null;
        if (server) {
          // As watch files they would be this module's imports, and each edit of one would reload it.
          server.watcher.add(result.dependencies().filter((file) => !watched.has(file) && watched.add(file)));
        } else if (this.meta.watchMode) {
          for (const dependency of result.dependencies()) this.addWatchFile(dependency);
        }
        if (result.problems.length > 0 && (server || result.problems.some(({ code }) => code === "bad-source")))
          this.error(errorOf(result.problems));
        problems.push(...result.problems);
        return { code: result.code, map: result.map() };
      },
    },
    watchChange(file: string, { event }: { event: string }): void {
      if (!server || announced.delete(file)) return;
      try {
        session.refresh(event === "update" && !file.endsWith(".json") ? "edits" : "listings");
        // To Vite and to Vitest alike, a file whose expansion has changed is a file that has changed.
        for (const outdated of session.outdatedFiles(file)) {
          announced.add(outdated);
          server.watcher.emit("change", outdated);
        }
      } catch (error) {
        // A half-typed tsconfig must not end the server. The next edit tries again.
        if (!(error instanceof SetupError)) throw error;
        console.error(error.message);
      }
    },
    buildEnd(this: Context): void {
      if (server || !this.meta.watchMode) session.close();
      if (problems.length > 0)
        this.error(
          errorOf(problems.splice(0).sort((a, b) => a.fileName.localeCompare(b.fileName) || a.start - b.start)),
        );
    },
    closeWatcher: (): void => session.close(),
  };
  return hooks as never;
}
