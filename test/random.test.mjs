// Differential tests: random wrappers against a model, substituted hooks against called ones, and TypeScript 7 against 5.9.
// SEED and SCENARIOS choose what is drawn; `npm run test:long` draws many more.
import { expect } from "chai";
import fc from "fast-check";
import { allowDroppedPromises, filesOf, judge } from "./random/judge.mjs";
import { scenario } from "./random/scenario.mjs";
import { checkInBatch } from "./support/batches.mjs";
import { expandInPlace } from "./support/builds.mjs";
import { Project } from "./support/project.mjs";

const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.SCENARIOS ?? 300);

describe(`${count} random wrappers, seed ${seed}`, function () {
  this.timeout(1_200_000);
  allowDroppedPromises();

  for (const [typescript, how] of [
    [5, "tspc"],
    [5, "called"],
    [7, "build"],
  ]) {
    it(`behave as the model does: TypeScript ${typescript}, ${how}`, () =>
      checkInBatch(scenario, { seed, count }, (scenarios) => judge(typescript, how, scenarios)));
  }

  it("expand to the same text on TypeScript 7 and 5.9", () => {
    const files = filesOf(fc.sample(scenario, { seed, numRuns: count }));
    const [classic, native] = [5, 7].map((typescript) => {
      const project = new Project({ typescript, files });
      expandInPlace(project, "text");
      return project.tree("src");
    });
    expect(Object.keys(files).filter((name) => classic[name.slice(4)] !== files[name])).to.have.length.above(count / 2);
    expect(native).to.deep.equal(classic);
  });
});
