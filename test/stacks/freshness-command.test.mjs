import { expect } from "chai";
import { family, GENERATIONS, grandparent } from "../support/family.mjs";
import { describeFreshness } from "../support/freshness.mjs";
import { eventually, Project } from "../support/project.mjs";

describeFreshness(7, "build");

describe("an interrupted build", () => {
  const files = { ...family(), "src/grandparent.ts": grandparent(GENERATIONS[1]) };

  for (const typescript of [7, 6]) {
    it(`ends as a clean one when run again, on ${typescript}`, async () => {
      const [interrupted, clean] = [0, 1].map(() => new Project({ typescript, files, options: { incremental: true } }));
      const running = interrupted.start("build");
      await eventually(() => interrupted.read("out/child.js"));
      await running.stop("SIGTERM");
      for (const project of [interrupted, clean]) project.must("build");
      expect(interrupted.read("out/wrapper.js")).to.equal(clean.read("out/wrapper.js"));
    });
  }

  it("is mended when it stopped between tsc's output and ours", () => {
    const project = new Project({ typescript: 7, files, options: { incremental: true } });
    project.must("tsc", "-b");
    project.must("build", "-b");
    expect(project.must("node", "out/main.js")).to.equal("first,second\n");
  });
});
