import fs from "node:fs";
import path from "node:path";
import { findUp } from "../../transformer/compiler/packages.js";
import { SetupError } from "../../transformer/errors.js";

/** `tsc` reads a referenced project's declarations, which may say less than its source. */
export const AS_TSC_READS = { disableSourceOfProjectReferenceRedirect: true };

/** The tsconfig that `-p` names, or the nearest one. */
export function findTsconfig(project: string | undefined, folder = process.cwd()): string {
  if (project === undefined) {
    const nearest = findUp("tsconfig.json", folder);
    if (nearest) return nearest;
    throw new SetupError(
      `There is no tsconfig.json in ${folder} or above it; make one with "npx tsc --init", or name one with -p.`,
    );
  }
  const file = fs.statSync(path.resolve(folder, project), { throwIfNoEntry: false })?.isDirectory()
    ? path.join(project, "tsconfig.json")
    : project;
  if (fs.existsSync(path.resolve(folder, file))) return path.resolve(folder, file);
  throw new SetupError(`The tsconfig ${file} does not exist.`);
}
