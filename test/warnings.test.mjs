// Each `// warning: code words…` in `warnings/` must be reported on its line. The lines between are correct programs.
import path from "node:path";
import { expect } from "chai";
import { warningCatalog } from "../dist/transformer/errors.js";
import { expectedIn, expectReported } from "./support/annotations.mjs";
import { Project, readTree, root, under } from "./support/project.mjs";

const sources = readTree(path.join(root, "test/warnings"));
const files = under("src", sources);

for (const [typescript, tool] of [
  [4, "ttsc"],
  [5, "tspc"],
  [6, "build"],
  [7, "build"],
]) {
  describe(`warnings: TypeScript ${typescript}, ${tool}`, () => {
    let project, result;
    before(() => {
      project = new Project({ typescript, files, options: { noEmitOnError: true } });
      result = project.run(tool);
    });

    it("leaves the build green and written", () => {
      expect(result.status, result.output).to.equal(0);
      expect(project.read("out/classes.js")).to.include("this.inner.reset()");
    });

    for (const [file, text] of Object.entries(sources).filter(([name]) => !name.startsWith("lib")))
      it(file, () => expectReported(result.output, file, text, "warning"));
  });
}

describe("warnings", () => {
  it("have a case for every code", () => {
    const covered = Object.values(sources).flatMap((text) => expectedIn(text, "warning").map(({ code }) => code));
    // These need a project's set-up or a command, and are tested with it.
    const ofStacks = ["wildcard-type", "untyped-declarations", "ejected-types", "still-imported"];
    expect([...new Set(covered), ...ofStacks]).to.have.members(Object.keys(warningCatalog));
  });

  it("fail check only with --strict", () => {
    const project = new Project({ typescript: 7, files: { "src/classes.ts": sources["classes.ts"] } });
    const [plain, strict] = [project.run("cli", "check"), project.run("cli", "check", "--strict")];
    expect([plain.status, strict.status, strict.output]).to.deep.equal([0, 1, plain.output]);
    expect(plain.output).to.include("warning TS990107");
    project.write({ "src/classes.ts": `import { membersOf } from "ts-delegate-to";\nmembersOf<Date>();` });
    expect(project.run("cli", "check", "--strict")).to.include({ status: 0, output: "" });
  });

  for (const [typescript, tool] of [
    [5, "tspc"],
    [7, "build"],
  ]) {
    it(`come again in an incremental build of ${tool} on ${typescript}, once`, () => {
      const project = new Project({
        typescript,
        files: { "src/classes.ts": sources["classes.ts"] },
        options: { incremental: true },
      });
      for (let run = 0; run < 2; run++) expect(project.must(tool).match(/private-override/g)).to.have.length(1);
    });
  }
});
