import { watch } from "chokidar";
import { canonicalPath } from "../../../transformer/compiler/disk.js";
import { isInside } from "../../../transformer/compiler/paths.js";
import { countOf, formatProblems, formatStatus, sentenceOf } from "../report.js";
import type { ProjectCopy } from "./copy.js";

/** Editors and version control write in bursts. */
const SETTLE_MS = 60;

/** Updates the copy after each change. An error leaves the last good copy in place. */
export function watchCopy(copy: ProjectCopy, pretty: boolean): undefined {
  const isIgnored = (name: string): boolean =>
    /[\\/](node_modules|\.git)$|\.tsbuildinfo$/.test(name) ||
    copy.outputs.some((folder) => isInside(canonicalPath(name), folder));
  const watched = new Set(copy.inputs);
  const watcher = watch([...watched], { ignoreInitial: true, ignorePermissionErrors: true, ignored: isIgnored });
  const update = (): void => {
    let errors = 1;
    try {
      const problems = copy.update();
      process.stdout.write(formatProblems(problems, pretty));
      errors = problems.filter(({ severity }) => severity === "error" || copy.options.strict).length;
    } catch (error) {
      console.log(sentenceOf(error) ?? error);
    }
    const added = copy.inputs.filter((input) => ![...watched].some((folder) => isInside(input, folder)));
    for (const input of added) watched.add(input);
    watcher.add(added);
    process.stdout.write(formatStatus(`Found ${countOf(errors)}. Watching for file changes.`, pretty));
  };
  let timer: NodeJS.Timeout | undefined;
  watcher.once("ready", update).on("all", (_, name) => {
    if (isIgnored(name)) return;
    clearTimeout(timer);
    timer = setTimeout(update, SETTLE_MS);
  });
}
