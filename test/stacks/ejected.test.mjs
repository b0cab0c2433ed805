// The samples and random programs, ejected, checked under `strict` by the stock compiler, and run. `behaviour.test.mjs` has the cases.
import path from "node:path";
import { expect } from "chai";
import * as random from "../random/judge.mjs";
import { scenario as busyScenario } from "../random/scenario.mjs";
import { checkInBatch } from "../support/batches.mjs";
import { build } from "../support/builds.mjs";
import { Project, readTree, root, under } from "../support/project.mjs";
import { promisedBy } from "../support/promised.mjs";
import * as twin from "../twin/judge.mjs";
import { scenario as idleScenario } from "../twin/scenario.mjs";

const draw = { seed: Number(process.env.SEED ?? 2), count: Number(process.env.SCENARIOS ?? 100) };
const samples = Object.assign(
  {},
  ...["problems", "real-types", "bundlers/esbuild/src", "bundlers/webpack/src"].map((folder) =>
    under(folder, readTree(path.join(root, "samples", folder))),
  ),
);

for (const typescript of [5, 7]) {
  describe(`ejected on TypeScript ${typescript}`, function () {
    this.timeout(600_000);
    random.allowDroppedPromises();

    it("random wrappers behave as the model does", () =>
      checkInBatch(busyScenario, draw, (scenarios) => random.judge(typescript, "ejected", scenarios)));

    it("random wrappers agree with their twins", () =>
      checkInBatch(idleScenario, draw, (scenarios) => twin.judge(typescript, "ejected", scenarios)));

    it("every sample prints what it says", () => {
      const project = new Project({
        typescript,
        options: { lib: ["es2023"], types: ["node"] },
        links: ["@types/node", "openai", "pino"],
        files: under("src", samples),
      });
      expect(build(project, "ejected")).to.equal("");
      for (const [file, source] of Object.entries(samples))
        expect(project.must("node", `out/${file.replace(/ts$/, "js")}`), file).to.equal(promisedBy(source));
    });

    it("the canvas sample forwards to a context", () => {
      const files = under("src", readTree(path.join(root, "samples/bundlers/vite/src")));
      const options = { lib: ["es2022", "dom"], module: "esnext", moduleResolution: "bundler" };
      const project = new Project({ typescript, options, files });
      expect(build(project, "ejected")).to.equal("");
      expect(project.read("out/main.js")).to.include("this.context.beginPath()");
    });
  });
}
