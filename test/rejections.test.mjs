// Each `// error: code words…` in `rejections/` must be reported on its line, with those words, and nothing else may be.
import path from "node:path";
import { expect } from "chai";
import { catalog } from "../dist/transformer/errors.js";
import { expectedIn, expectReported } from "./support/annotations.mjs";
import { Project, readTree, root, under } from "./support/project.mjs";

const sources = readTree(path.join(root, "test/rejections"));

for (const [typescript, ...command] of [
  [4, "ttsc"],
  [5, "tspc"],
  [6, "tspc"],
  [6, "build"],
  [7, "build"],
  [5, "cli", "check"],
  [7, "cli", "check"],
]) {
  describe(`rejections: TypeScript ${typescript}, ${command.join(" ")}`, () => {
    let result;
    before(() => {
      result = new Project({ typescript, files: under("src", sources) }).run(...command);
    });

    it("fails the build", () => expect(result.status, result.output).to.be.oneOf([1, 2]));

    for (const [file, text] of Object.entries(sources).filter(([name]) => !name.startsWith("lib"))) {
      it(file, () => expectReported(result.output, file, text, "error"));
    }
  });
}

describe("a marker that was not compiled", () => {
  const wrapper = `import { delegateTo } from "ts-delegate-to";\nclass W extends delegateTo<Date>("iner") { inner = new Date(); }\nnew W();`;

  for (const [typescript, tool] of [
    [4, "ttsc"],
    [5, "tspc"],
    [7, "build"],
  ]) {
    it(`throws its error when run after a failed ${tool} on ${typescript}`, () => {
      const project = new Project({ typescript, files: { "src/main.ts": wrapper } });
      expect(project.run(tool).status).to.equal(2);
      expect(project.run("node", "out/main.js").output).to.include(
        'Error: main.ts(2,34): ts-delegate-to(bad-target): The class has no field "iner"',
      );
    });
  }

  for (const type of ["module", "commonjs"]) {
    it(`says how to set up after plain tsc, as ${type}`, () => {
      const project = new Project({ typescript: 7, type, files: { "src/main.ts": wrapper } });
      project.must("tsc");
      expect(project.run("node", "out/main.js").output).to.match(
        /ts-delegate-to\(not-compiled\): delegateTo\(\).*ts-delegate-to build/,
      );
    });
  }
});

describe("the catalog", () => {
  it("has a rejection for every code that a marker can cause", () => {
    const covered = new Set(
      Object.values(sources).flatMap((text) => expectedIn(text, "error").map(({ code }) => code)),
    );
    expect(Object.keys(catalog).filter((code) => !covered.has(code))).to.deep.equal([
      "bad-source",
      "stale-build",
      "internal",
      "unresolved-marker",
      "left-marker",
      "bad-output",
    ]);
  });
});
