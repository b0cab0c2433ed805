// The samples and random programs, ejected, checked under `strict` by the stock compiler, and run. `behaviour.test.mjs` has the cases.
import path from "node:path";
import { expect } from "chai";
import * as random from "../random/judge.mjs";
import { scenario as busyScenario } from "../random/scenario.mjs";
import { checkInBatch } from "../support/batches.mjs";
import { build } from "../support/builds.mjs";
import { FAMILY } from "../support/follow-edits.mjs";
import { Project, readTree, root, under } from "../support/project.mjs";
import { promisedBy } from "../support/promised.mjs";
import * as twin from "../twin/judge.mjs";
import { scenario as idleScenario } from "../twin/scenario.mjs";
import { Stack } from "./stack.mjs";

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

describe("an ejected copy", () => {
  const files = {
    "src/store.ts": "export interface Store { get(key: string, fallback?: number): number }",
    "src/main.ts": `import { delegateTo, intercept, type Call } from "ts-delegate-to";
      import type { Store } from "./store.ts";
      class Cache extends delegateTo<Store>("inner") { inner = { get: (key: string) => key.length }; }
      const log = (call: Call<Store>) => console.log(call.name);
      console.log(intercept<Store>(new Cache(), { before: log }).get("four"));`,
  };
  const options = {
    lib: ["es2022", "dom"],
    noEmit: true,
    allowImportingTsExtensions: true,
    verbatimModuleSyntax: true,
    erasableSyntaxOnly: true,
  };
  let project;
  before(() => {
    project = new Stack({ typescript: 7, node: 26, options, files });
    project.must("cli", "eject", "--out", "ejected");
  });

  it("is checked and run by Deno", () =>
    expect(project.must("deno", "run", "--check", "ejected/src/main.ts")).to.equal("get\n4\n"));
  it("is run by Node's own type stripping", () =>
    expect(project.must("node", "ejected/src/main.ts")).to.equal("get\n4\n"));

  it("builds a library into the project's own folder, as the manual says", () => {
    const library = new Stack({ typescript: 7, options: { declaration: true }, files: FAMILY });
    library.must("cli", "eject", "--out", "ejected");
    library.must("tsc", "-p", "ejected", "--outDir", "dist");
    expect(library.must("node", "dist/main.js").trim()).to.equal("first");
  });
});
