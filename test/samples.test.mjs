// Each sample ends with the lines that it prints, as `// → …`.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { expect } from "chai";
import { installed, Project, readTree, root } from "./support/project.mjs";
import { promisedBy } from "./support/promised.mjs";

const sample = (folder) => readTree(path.join(root, "samples", folder));

describe("npm start", () => {
  let sections;
  before(() => {
    const output = execFileSync(process.execPath, [path.join(root, "samples/run.mjs")], { encoding: "utf8" });
    sections = output.split(/\n── /).map((section) => /^(.*)\n([^]*)/.exec(section).slice(1));
  });

  it("gives no warning", () => expect(sections[0].join()).to.not.include("ts-delegate-to("));

  it("shows a source beside its output", () => expect(sections[0][1]).to.match(/│ +return this\.#counts\.get\(key\);/));

  for (const folder of ["real-types", "problems"]) {
    for (const [file, source] of Object.entries(sample(folder))) {
      it(`runs ${folder}/${file}`, () => {
        expect(promisedBy(source)).to.not.equal("");
        expect(Object.fromEntries(sections)[`${folder}/${file}`]).to.equal(promisedBy(source));
      });
    }
  }
});

describe("the bundler samples", () => {
  const copyOf = (name, typescript, links) => {
    const files = Object.entries(sample(`bundlers/${name}`)).filter(([file]) => !/^(node_modules|out|dist)/.test(file));
    return new Project({ typescript, links, files: Object.fromEntries(files) });
  };

  it("esbuild builds and runs", () => {
    const project = copyOf("esbuild", 7, ["esbuild"]);
    project.must("node", "build.js");
    expect(project.must("node", "out/main.js")).to.equal(promisedBy(project.read("src/main.ts")));
  });

  it("webpack builds and runs", () => {
    const project = copyOf("webpack", 6, ["webpack", "ts-loader"]);
    project.must(
      "node",
      "-e",
      `require("webpack")(require("./webpack.config.js").default, (_, stats) => process.exitCode = +stats.hasErrors())`,
    );
    expect(project.must("node", "out/main.cjs")).to.equal(promisedBy(project.read("src/main.ts")));
  });

  it("vite type-checks and builds", () => {
    const project = copyOf("vite", 7, []);
    project.must("tsc", "--noEmit");
    project.must("node", installed("vite/bin/vite.js"), "build");
    expect(Object.values(project.tree("dist")).join())
      .to.include("this.context.beginPath()")
      .and.not.include("not-compiled");
  });
});
