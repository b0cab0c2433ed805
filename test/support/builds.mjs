import path from "node:path";
import { root } from "./project.mjs";

/** Builds `src` into `out` through text, with the stock compiler stripping the types. */
function throughText(project, mode) {
  const printed = project.must("node", path.join(root, "test/support/expand-in-place.mjs"), mode);
  project.must("tsc", "--noCheck");
  return printed;
}

/** Gives what the build printed, which is its warnings. */
export function build(project, how) {
  return ["text", "called", "covered"].includes(how) ? throughText(project, how) : project.must(how);
}

export const COMMONJS = { module: "commonjs", moduleResolution: "node", esModuleInterop: true };
