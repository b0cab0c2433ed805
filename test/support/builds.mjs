import path from "node:path";
import { root } from "./project.mjs";

/** Gives the sources the text that a bundler gets. */
export function expandInPlace(project, mode) {
  return project.must("node", path.join(root, "test/support/expand-in-place.mjs"), mode);
}

/** Builds `src` into `out` through text, with the stock compiler stripping the types. */
function throughText(project, mode) {
  const printed = expandInPlace(project, mode);
  project.must("tsc", "--noCheck");
  return printed;
}

/** Ejects the sources, takes the package away, and has the stock compiler check and build what is left. */
function ejected(project) {
  const { status, output } = project.run("cli", "eject", "--write");
  if (status !== 0) throw new Error(output);
  project.remove("node_modules/ts-delegate-to");
  project.must("tsc");
  return output.replace(/^(Wrote|Take ts-delegate-to out) .*\n/gm, "");
}

/** Gives what the build printed, which is its warnings. */
export function build(project, how) {
  if (how === "ejected") return ejected(project);
  return ["text", "called", "covered"].includes(how) ? throughText(project, how) : project.must(how);
}

export const COMMONJS = { module: "commonjs", moduleResolution: "node", esModuleInterop: true };
