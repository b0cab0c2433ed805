import { pathToFileURL } from "node:url";
import { firstDifference } from "../support/batches.mjs";
import { build } from "../support/builds.mjs";
import { Project } from "../support/project.mjs";
import { play } from "./play.mjs";
import { settle } from "./scenario.mjs";
import { sourceOf, SUPPORT_MODULE } from "./source.mjs";

/** A program is at fault if the build says anything of it, or if the wrapper and the twin differ. */
export async function judge(typescript, tool, drawn) {
  const scenarios = drawn.map(settle);
  const sources = scenarios.map(sourceOf);
  const files = Object.fromEntries(sources.map((source, index) => [`src/${index}.ts`, source]));
  const project = new Project({ typescript, files: { ...files, "src/support.ts": SUPPORT_MODULE } });
  const output = tool === "ejected" ? build(project, tool) : project.run(tool).output;
  const faults = [];
  for (const [index, each] of scenarios.entries()) {
    const said = new RegExp(`^src/${index}\\.ts.*`, "m").exec(output)?.[0];
    const compiled = said ? undefined : await import(pathToFileURL(project.path(`out/${index}.js`)));
    const fault = said ?? firstDifference(await play(each, compiled, "target"), await play(each, compiled, "twin"));
    faults.push(fault && `${fault}\n${sources[index]}`);
  }
  return faults;
}
