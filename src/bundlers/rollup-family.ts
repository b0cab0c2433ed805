// Rollup, Rolldown and Vite share a plugin interface.
import type { UnpluginOptions } from "unplugin";
import { formatProblem, type Problem } from "../../transformer/errors.js";
import { DevServer, type ViteServer } from "./dev-server.js";
import type { Session } from "./session.js";

interface Context {
  readonly meta: { readonly watchMode: boolean };
  addWatchFile(fileName: string): void;
  error(error: object): never;
  warn(warning: object): void;
}

function logOf(problems: readonly Problem[]): object {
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
  /** The bundler stops at the first error, so a build collects them all and fails at its end. */
  let problems: Problem[] = [];

  const hooks = {
    configureServer(vite: ViteServer): void {
      server = new DevServer(vite, session);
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
        if (server) server.watch(result.dependencies());
        else if (this.meta.watchMode) for (const dependency of result.dependencies()) this.addWatchFile(dependency);
        for (const warning of result.warnings) this.warn(logOf([warning]));
        if (result.problems.length > 0 && (server || result.problems.some(({ code }) => code === "bad-source")))
          this.error(logOf(result.problems));
        problems.push(...result.problems);
        return { code: result.code, map: result.map() };
      },
    },
    watchChange: (file: string, { event }: { event: string }): void => server?.changed(file, event),
    buildEnd(this: Context): void {
      server?.close();
      if (server || !this.meta.watchMode) session.close();
      if (problems.length > 0)
        this.error(logOf(problems.splice(0).sort((a, b) => a.fileName.localeCompare(b.fileName) || a.start - b.start)));
    },
    closeWatcher: (): void => session.close(),
  };
  return hooks as never;
}
