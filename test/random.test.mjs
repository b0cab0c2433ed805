// Differential tests: random wrappers against a model, substituted hooks against called ones, and TypeScript 7 against 5.9.
// SEED and SCENARIOS choose what is drawn; `npm run test:long` draws many more.
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import fc from "fast-check";
import { modelOf, play } from "./random/model.mjs";
import { scenario } from "./random/scenario.mjs";
import { KEYS_MODULE, sourceOf } from "./random/source.mjs";
import { checkInBatch, firstDifference } from "./support/batches.mjs";
import { build } from "./support/builds.mjs";
import { Project } from "./support/project.mjs";

const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.SCENARIOS ?? 300);

const filesOf = (scenarios) => ({
  "src/keys.ts": KEYS_MODULE,
  ...Object.fromEntries(scenarios.map((each, index) => [`src/${index}.ts`, sourceOf(each)])),
});

describe(`${count} random wrappers, seed ${seed}`, function () {
  this.timeout(1_200_000);
  // A hook may drop a promise that then rejects, in the model as in the wrapper.
  let listeners;
  before(() => {
    listeners = process.listeners("unhandledRejection");
    process.removeAllListeners("unhandledRejection").on("unhandledRejection", () => {});
  });
  after(() => {
    process.removeAllListeners("unhandledRejection");
    for (const listener of listeners) process.on("unhandledRejection", listener);
  });

  for (const [typescript, how] of [
    [5, "tspc"],
    [5, "called"],
    [7, "build"],
  ]) {
    it(`behave as the model does: TypeScript ${typescript}, ${how}`, () =>
      checkInBatch(scenario, { seed, count }, async (scenarios) => {
        const files = filesOf(scenarios);
        const project = new Project({ typescript, files });
        build(project, how);
        const faults = [];
        for (const [index, each] of scenarios.entries()) {
          const { make } = await import(pathToFileURL(project.path(`out/${index}.js`)));
          const fault = firstDifference(await play(each, make), await play(each, modelOf(each)));
          faults.push(fault && `${fault}\n${files[`src/${index}.ts`]}\n${JSON.stringify(each.steps)}`);
        }
        return faults;
      }));
  }

  it("expand to the same text on TypeScript 7 and 5.9", () => {
    const files = filesOf(fc.sample(scenario, { seed, numRuns: count }));
    const [classic, native] = [5, 7].map((typescript) =>
      new Project({ typescript, files })
        .must("cli", "expand")
        .split(/^\/\/ src/m)
        .sort(),
    );
    expect(classic.length)
      .to.be.above(count / 2)
      .and.equal(native.length);
    classic.forEach((text, index) => expect(native[index]).to.equal(text));
  });
});
