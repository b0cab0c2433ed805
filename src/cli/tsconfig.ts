import fs from "node:fs";
import path from "node:path";
import { findUp } from "../../transformer/compiler/packages.js";
import { SetupError } from "../../transformer/errors.js";

/** The tsconfig that `-p` names, or the nearest one. */
export function findTsconfig(project: string | undefined): string {
  if (project === undefined) {
    const nearest = findUp("tsconfig.json", process.cwd());
    if (nearest) return nearest;
    throw new SetupError(
      `There is no tsconfig.json in ${process.cwd()} or above it; make one with "npx tsc --init", or name one with -p.`,
    );
  }
  const file = fs.statSync(project, { throwIfNoEntry: false })?.isDirectory()
    ? path.join(project, "tsconfig.json")
    : project;
  if (fs.existsSync(file)) return path.resolve(file);
  throw new SetupError(`The tsconfig ${file} does not exist.`);
}

export function isSolutionBuild(args: readonly string[]): boolean {
  return /^--?(b|build)$/i.test(args[0] ?? "");
}
