import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { watch } from "chokidar";
import { SetupError } from "../../transformer/errors.js";
import type { NativeBuild } from "./build-native.js";
import { countOf, formatProblems, formatStatus } from "./report.js";

/** Editors and version control write in bursts. */
const SETTLE_MS = 60;

/** `--watch` on TypeScript 7. The watch mode of `tsc` would write before we could object, so each change starts one run of it. */
class NativeWatch {
  readonly #folders = watch([], { ignoreInitial: true, ignored: /[\\/](node_modules|\.git)$/ });
  readonly #files = watch([], { ignoreInitial: true });
  readonly #watched = new Set<string>();
  readonly #scratch = fs.mkdtempSync(path.join(os.tmpdir(), "ts-delegate-to-"));
  #queue: Promise<void> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  #packagesChanged = false;
  #isBroken = false;

  constructor(readonly build: NativeBuild) {
    process.on("exit", () => fs.rmSync(this.#scratch, { recursive: true, force: true }));
    for (const signal of ["SIGINT", "SIGTERM"] as const)
      process.on(signal, () => setImmediate(() => process.exit(128 + os.constants.signals[signal])));
    for (const watcher of [this.#folders, this.#files]) watcher.on("all", (_, file) => this.#schedule(file));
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
      const hasChanged = this.build.workspace.refresh(this.#packagesChanged ? "everything" : "listings");
      this.#packagesChanged = false;
      if (hasChanged || this.#isBroken) await this.#cycle("File change detected. Starting incremental compilation...");
      this.#isBroken = false;
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      this.#isBroken = true;
      process.stdout.write(
        `${error.message}\n\n${formatStatus("Found 1 error. Watching for file changes.", this.build.pretty)}`,
      );
    }
  }

  async #cycle(announcement: string): Promise<void> {
    const { command, projects, pretty } = this.build;
    const options = projects[0]!.config.options;
    if (process.stdout.isTTY && !options.preserveWatchOutput) console.clear();
    process.stdout.write(formatStatus(announcement, pretty));
    const keepsState =
      command.solutionFlags !== undefined || options.incremental === true || options.composite === true;
    let output = "";
    const { problems, warnings } = await this.build.run({
      moreArgs: ["--pretty", String(pretty)],
      buildInfo: keepsState ? undefined : path.join(this.#scratch, "state.tsbuildinfo"),
      onOutput: (text) => (output += text),
    });
    this.#watchInputs();
    const errors = (output.match(/error\S* TS\d+:/g)?.length ?? 0) + problems.length;
    const messages =
      output.replace(/^\s*Found \d+ errors?\b[^]*/m, "\n") + formatProblems([...warnings, ...problems], pretty);
    process.stdout.write(
      `${messages}${pretty ? "" : "\n"}${formatStatus(`Found ${countOf(errors)}. Watching for file changes.`, pretty)}`,
    );
  }

  #watchInputs(): void {
    const { workspace } = this.build;
    const folders = workspace.projects.map(({ config }) =>
      config.path ? path.posix.dirname(config.path) : process.cwd(),
    );
    const isCovered = (file: string): boolean =>
      folders.some((folder) => file.startsWith(`${folder}/`) && !file.slice(folder.length).includes("/node_modules/"));
    const files = this.build.projects.flatMap((project) =>
      project.config.fileNames.length > 0 ? [...project.expander.checker.fileNames(), ...project.configFiles] : [],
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

export async function watchNative(build: NativeBuild): Promise<undefined> {
  await new NativeWatch(build).start();
}
