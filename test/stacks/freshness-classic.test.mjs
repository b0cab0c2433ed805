import { expect } from "chai";
import { family, GENERATIONS, grandparent } from "../support/family.mjs";
import { describeFreshness } from "../support/freshness.mjs";
import { Project } from "../support/project.mjs";

describeFreshness(5, "tspc");
describeFreshness(6, "build");

describe("freshness on the other patched compilers", () => {
  const create = (typescript, options) =>
    new Project({ typescript, options, files: { ...family(), "src/grandparent.ts": grandparent(GENERATIONS[0]) } });

  for (const [typescript, tool, flag] of [
    [6, "tspc", "-b"],
    [4, "ttsc", "--incremental"],
    [4, "ttsc", "-b"],
    [4, "build", "-b"],
  ]) {
    it(`${tool} ${flag} on ${typescript} follows each edit`, () => {
      const project = create(typescript, { incremental: true, isolatedModules: true });
      for (const members of GENERATIONS) {
        project.write({ "src/grandparent.ts": grandparent(members) });
        project.must(tool, flag);
        expect(project.must("node", "out/main.js").trim()).to.equal(members.join());
      }
    });
  }

  it("refuses -b before 5.6 for a project with no build info, and names the way out", () => {
    const { status, output } = create(4, {}).run("ttsc", "-b");
    expect(status).to.not.equal(0);
    expect(output).to.match(/ts-delegate-to\(stale-build\).*"incremental": true/);
  });
});
