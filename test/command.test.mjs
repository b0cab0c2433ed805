import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { describeCommand, GOOD } from "./support/command.mjs";
import { installed, Project, root } from "./support/project.mjs";

describeCommand(7);

describe("the command", () => {
  it("has --help and --version, and refuses what it does not know", () => {
    const project = new Project();
    expect(project.must("cli", "--help")).to.include("build").and.include("check").and.include("expand");
    expect(project.must("cli", "--version").trim()).to.equal(
      JSON.parse(fs.readFileSync(path.join(root, "package.json"))).version,
    );
    expect(project.run("cli", "bulid"))
      .to.include({ status: 1 })
      .and.have.property("output")
      .that.includes("not a command");
    expect(project.run("cli", "check", "--fast"))
      .to.include({ status: 1 })
      .and.have.property("output")
      .that.includes("--fast");
  });

  it("says that TypeScript is unsupported or missing", () => {
    const project = new Project({ files: { "src/main.ts": GOOD } });
    // A copy, since the checkout has a TypeScript of its own beside it.
    project.remove("node_modules");
    fs.cpSync(path.join(root, "dist"), project.path("node_modules/ts-delegate-to/dist"), { recursive: true });
    for (const name of ["@jridgewell", "fastest-levenshtein", "js-tokens"]) project.link(name, installed(name));
    const run = () => project.run("node", "node_modules/ts-delegate-to/dist/src/cli/main.js", "build");
    expect(run())
      .to.include({ status: 1 })
      .and.have.property("output")
      .that.matches(/^ts-delegate-to: TypeScript is not installed.*\n$/);
    for (const version of ["4.8.4", "7.0.2"]) {
      project.write({ "node_modules/typescript/package.json": { version } });
      expect(run())
        .to.include({ status: 1 })
        .and.have.property("output")
        .that.includes(`TypeScript ${version} is not supported`)
        .and.includes("7.1");
    }
  });
});
