import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { watch } from "chokidar";
import { shellFolder } from "../../transformer/compiler/packages.js";
import { remember } from "../../transformer/remember.js";
import type { Project } from "../../transformer/workspace/project.js";
import type { NativeProjects } from "./native-projects.js";
import { countOf, formatProblems, formatStatus, sentenceOf } from "./report.js";
import { WatchedProject, type Report } from "./watched-project.js";

/** Editors and version control write in bursts. */
const SETTLE_MS = 60;

function errorsIn({ output, problems }: Report): number {
  return (output.match(/error\S* TS\d+:/g)?.length ?? 0) + problems.length;
}

/** `--watch` on TypeScript 7. The watch mode of `tsc` would write before we could object, so each change starts one run of it. */
class NativeWatch {
  readonly #folders = watch([], {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: /[\\/](node_modules|\.git)$/,
  });
  readonly #files = watch([], { ignoreInitial: true, ignorePermissionErrors: true });
  readonly #builders = new Map<Project, WatchedProject>();
  readonly #watched = new Set<string>();
  readonly #scratch = fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegate-to-"));
  #queue: Promise<void> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  #packagesChanged = false;
  #isBroken = false;

  constructor(readonly projects: NativeProjects) {
    process.on("exit", () => fs.rmSync(this.#scratch, { recursive: true, force: true }));
    for (const signal of ["SIGINT", "SIGTERM"] as const)
      process.on(signal, () => setImmediate(() => process.exit(128 + os.constants.signals[signal])));
    for (const watcher of [this.#folders, this.#files]) {
      watcher.on("all", (_, file) => this.#schedule(file));
      watcher.on("error", (error) => console.error(sentenceOf(error) ?? String(error)));
    }
  }

  async start(): Promise<void> {
    await (this.#queue = this.#cycle("Starting compilation in watch mode..."));
  }

  #schedule(file: string): void {
    this.#packagesChanged ||= /(package(-lock)?\.json|\.lock|-lock\.yaml)$/.test(file);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#queue = this.#queue.then(() => this.#rebuildIfChanged());
    }, SETTLE_MS);
  }

  async #rebuildIfChanged(): Promise<void> {
    try {
      // Our own output raises events too, and this tells them from real changes.
      const hasChanged = this.projects.workspace.refresh(this.#packagesChanged ? "everything" : "listings");
      this.#packagesChanged = false;
      if (hasChanged || this.#isBroken) await this.#cycle("File change detected. Starting incremental compilation...");
      this.#isBroken = false;
    } catch (error) {
      const sentence = sentenceOf(error);
      if (sentence === undefined) throw error;
      this.#isBroken = true;
      process.stdout.write(
        `${sentence}\n\n${formatStatus("Found 1 error. Watching for file changes.", this.projects.pretty)}`,
      );
    }
  }

  async #buildAll(): Promise<Report[]> {
    const { projects } = this;
    const reports = new Map<Project, Report>();
    const stopsEarly = projects.command.args.some((argument) => /^--?stopBuildOnErrors$/i.test(argument));
    const holdsBack = (report: Report | undefined): boolean =>
      !report || report.isBlocked || (stopsEarly && errorsIn(report) > 0);
    const { all } = projects;
    for (const project of all) {
      const needed = projects.workspace
        .withReferences(project)
        .filter((each) => each !== project && all.includes(each));
      if (needed.some((each) => holdsBack(reports.get(each)))) continue;
      const buildInfo = path.join(this.#scratch, `${this.#builders.size}.tsbuildinfo`);
      const builder = remember(this.#builders, project, () => new WatchedProject(projects, project, buildInfo));
      reports.set(project, await builder.build());
    }
    return [...reports.values()];
  }

  async #cycle(announcement: string): Promise<void> {
    const { all, pretty } = this.projects;
    if (process.stdout.isTTY && !all[0]!.config.options.preserveWatchOutput) console.clear();
    process.stdout.write(formatStatus(announcement, pretty));
    const reports = await this.#buildAll();
    this.#watchInputs();
    const errors = reports.reduce((count, report) => count + errorsIn(report), 0);
    const messages = reports
      .map(({ output, warnings, problems }) => output + formatProblems([...warnings, ...problems], pretty))
      .join("");
    process.stdout.write(
      `${messages}${pretty ? "" : "\n"}${formatStatus(`Found ${countOf(errors)}. Watching for file changes.`, pretty)}`,
    );
  }

  #watchInputs(): void {
    const { workspace, all } = this.projects;
    const folders = workspace.projects.map(({ config }) =>
      config.path ? path.posix.dirname(config.path) : shellFolder(),
    );
    const isCovered = (file: string): boolean =>
      folders.some((folder) => file.startsWith(`${folder}/`) && !file.slice(folder.length).includes("/node_modules/"));
    const files = all.flatMap((project) =>
      project.config.fileNames.length > 0
        ? project.compiler.surviving(() => [...project.expander.checker.fileNames(), ...project.config.configFiles])
        : [],
    );
    const isNew = (name: string): boolean => !this.#watched.has(name) && Boolean(this.#watched.add(name));
    const [newFolders, newFiles] = [folders.filter(isNew), files.filter((file) => !isCovered(file)).filter(isNew)];
    this.#folders.add(newFolders);
    this.#files.add(newFiles);
    // A watcher takes a moment to start, and an edit made meanwhile raises no event.
    if (newFolders.length + newFiles.length > 0)
      for (const delay of [200, 1000, 5000]) setTimeout(() => this.#schedule(""), delay);
  }
}

export async function watchNative(projects: NativeProjects): Promise<undefined> {
  await new NativeWatch(projects).start();
}
