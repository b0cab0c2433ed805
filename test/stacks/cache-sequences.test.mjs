import { expect } from "chai";
import { AS_TEXT, describeSequences } from "../cache/sequences.mjs";
import { counted, esbuildScript } from "../support/counts.mjs";
import { FAMILY } from "../support/follow-edits.mjs";
import { Project } from "../support/project.mjs";
import { Stack } from "./stack.mjs";

const BY_COMMAND = {
  cached(project) {
    const { compilers, output } = counted(project, ...project.command("build"));
    return { isCached: compilers === 0, result: { output, code: project.read("out/main.js") } };
  },
  reference(project) {
    process.env.TS_DELEGATE_TO_CACHE = "0";
    const { output } = project.run("build");
    delete process.env.TS_DELEGATE_TO_CACHE;
    return { output, code: project.read("out/main.js") };
  },
};

describe("the cache", () => {
  describeSequences("as text", 4, 2, AS_TEXT);
  describeSequences("as text", 5, 3, AS_TEXT);
  describeSequences("as text", 7, 12, AS_TEXT);
  describeSequences("through the command", 7, 3, BY_COMMAND);

  for (const typescript of [6, 7]) {
    it(`starts a program under /register with no compiler, on TypeScript ${typescript}`, () => {
      const project = new Stack({ typescript, files: { ...FAMILY, "node_modules/.keep": "" } });
      const start = () => counted(project, "--import", "ts-delegate-to/register", "src/main.ts");
      expect([start(), start()].map(({ compilers, output }) => [compilers, output])).to.deep.equal([
        [1, "first\n"],
        [0, "first\n"],
      ]);
    });
  }

  it("serves Jest and a bundler with what /register has left", () => {
    const project = new Project({ typescript: 6, files: FAMILY, links: ["esbuild"] });
    project.must("node", "--import", "ts-delegate-to/register", "src/main.ts");
    const key = `const name = require("path").resolve("src/main.ts");
      require("ts-delegate-to/jest").createTransformer().getCacheKey(require("fs").readFileSync(name, "utf8"), name, {});`;
    expect([counted(project, "-e", key).compilers, counted(project, ...esbuildScript()).compilers]).to.deep.equal([
      0, 0,
    ]);
  });
});
