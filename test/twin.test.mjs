// Behind idle hooks, whatever a wrapper's type allows must give what it gives on a twin of the target.
// SEED and SCENARIOS choose what is drawn; `npm run test:long` draws many more.
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { checkInBatch, firstDifference } from "./support/batches.mjs";
import { Project } from "./support/project.mjs";
import { play } from "./twin/play.mjs";
import { scenario, settle } from "./twin/scenario.mjs";
import { sourceOf, SUPPORT_MODULE } from "./twin/source.mjs";

const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.SCENARIOS ?? 200);

/** A program is at fault if the build says anything of it, or if the wrapper and the twin differ. */
async function judge(typescript, tool, drawn) {
  const scenarios = drawn.map(settle);
  const sources = scenarios.map(sourceOf);
  const files = Object.fromEntries(sources.map((source, index) => [`src/${index}.ts`, source]));
  const project = new Project({ typescript, files: { ...files, "src/support.ts": SUPPORT_MODULE } });
  const { output } = project.run(tool);
  const faults = [];
  for (const [index, each] of scenarios.entries()) {
    const said = new RegExp(`^src/${index}\\.ts.*`, "m").exec(output)?.[0];
    const compiled = said ? undefined : await import(pathToFileURL(project.path(`out/${index}.js`)));
    const fault = said ?? firstDifference(await play(each, compiled, "target"), await play(each, compiled, "twin"));
    faults.push(fault && `${fault}\n${sources[index]}`);
  }
  return faults;
}

describe(`${count} random wrappers beside their twins, seed ${seed}`, function () {
  this.timeout(1_200_000);
  for (const [typescript, tool] of [
    [5, "tspc"],
    [7, "build"],
  ]) {
    it(`agree on TypeScript ${typescript}, ${tool}`, () =>
      checkInBatch(scenario, { seed, count }, (drawn) => judge(typescript, tool, drawn)));
  }

  it("are shrunk to a small program when they do not", async () => {
    const hasCallback = (drawn) => drawn.members.some(({ kind }) => kind === "callback");
    const pretend = (all) => all.map((drawn) => (hasCallback(drawn) ? `\n${JSON.stringify(drawn)}` : undefined));
    const { message } = await checkInBatch(scenario, { seed, count: 50 }, pretend).catch((error) => error);
    const { members, steps, options, layers } = JSON.parse(message.split("\n").at(-1));
    expect([members.length <= 2, hasCallback({ members }), steps.length, options, layers]).to.deep.equal([
      true,
      true,
      1,
      [],
      [],
    ]);
  });
});
