import path from "node:path";
import { root } from "./project.mjs";

export const CACHE = "node_modules/.cache/ts-delegate-to";

/** Runs Node, and gives what it printed and the counts of all its threads. */
export function counted(project, ...args) {
  const { status, output } = project.run("node", "--require", path.join(root, "test/support/count-calls.cjs"), ...args);
  if (status !== 0) throw new Error(output);
  const all = Array.from(output.matchAll(/\nCOUNTS (.*)\n/g), ([, json]) => JSON.parse(json));
  const sum = (name) => all.reduce((total, each) => total + each[name], 0);
  return {
    output: output.replace(/\nCOUNTS .*\n/g, ""),
    disk: sum("disk"),
    compilers: sum("compilers"),
    programs: sum("programs"),
  };
}

export function esbuildScript(entries = ["src/main.ts"], options = {}) {
  const config = { entryPoints: entries, bundle: true, format: "esm", outdir: "out", logLevel: "warning" };
  return [
    "-e",
    `require("esbuild").build({ ...${JSON.stringify(config)}, plugins: [require("ts-delegate-to/esbuild")(${JSON.stringify(options)})] })`,
  ];
}
