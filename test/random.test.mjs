// Differential tests: random wrappers against a model, substituted hooks against called ones, and TypeScript 7 against 5.9.
// SEED and SCENARIOS choose what is drawn; `npm run test:long` draws many more.
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import fc from "fast-check";
import { modelOf, play } from "./random/model.mjs";
import { scenario } from "./random/scenario.mjs";
import { KEYS_MODULE, sourceOf } from "./random/source.mjs";
import { build } from "./support/builds.mjs";
import { Project } from "./support/project.mjs";

const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.SCENARIOS ?? 300);

describe(`${count} random wrappers, seed ${seed}`, function () {
  this.timeout(1_200_000);
  // A compiler starts too slowly to run once for each, so they are drawn first and compiled together.
  const scenarios = fc.sample(scenario, { seed, numRuns: count });
  const files = {
    "src/keys.ts": KEYS_MODULE,
    ...Object.fromEntries(scenarios.map((each, index) => [`src/${index}.ts`, sourceOf(each)])),
  };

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
    it(`behave as the model does: TypeScript ${typescript}, ${how}`, async () => {
      const project = new Project({ typescript, files });
      build(project, how);
      for (const [index, each] of scenarios.entries()) {
        const { make } = await import(pathToFileURL(project.path(`out/${index}.js`)));
        expect(await play(each, make), `${files[`src/${index}.ts`]}\n${JSON.stringify(each.steps)}\n`).to.deep.equal(
          await play(each, modelOf(each)),
        );
      }
    });
  }

  it("expand to the same text on TypeScript 7 and 5.9", () => {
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
