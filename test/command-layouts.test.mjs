// The command on TypeScript 7 has two views of a project, its own and that of the stock `tsc`. They must agree.
import fs from "node:fs";
import { expect } from "chai";
import { BASE_OPTIONS, eventually, Project } from "./support/project.mjs";

const marked = (type = "{ a: 1 }", from = "ts-delegate-to") =>
  `import { membersOf } from "${from}";\nexport const n = membersOf<${type}>();\n`;
const create = (files, options, typescript = 7) => new Project({ typescript, files, options });
const config = (options, more) => ({ compilerOptions: { ...BASE_OPTIONS, ...options }, ...more });

describe("the command on TypeScript 7 compiles the markers", () => {
  it("whatever bytes are in the file", () => {
    const around = (bytes) =>
      Buffer.concat([Buffer.from("// "), Buffer.from(bytes, "hex"), Buffer.from(`\n${marked()}`)]);
    const files = {
      "src/gbk.ts": around("bee4b9dec0e8b6cb"),
      "src/latin.ts": around("e9e8f09f20"),
      "src/surrogate.ts": around("eda080"),
      "src/marks.ts": `\uFEFF\uFEFF${marked()}`,
    };
    const project = create(files);
    project.must("build");
    expect(Object.values(project.tree()).map((text) => text.trim().split("\n").at(-1))).to.deep.equal(
      Object.keys(files).map(() => `export const n = ["a"];`),
    );
  });

  it("in a file that only a dropped import brings in", () => {
    const project = create({
      "tsconfig.json": config({}, { files: ["src/main.ts"] }),
      "src/main.ts": marked("{ b: 1 }", "./kit.js"),
      "src/kit.ts": `${marked()}export { membersOf };`,
    });
    project.must("build");
    expect([project.read("out/main.js"), project.read("out/kit.js")].join())
      .to.include('["b"]')
      .and.include('["a"]');
  });

  it("with a linked tsconfig", () => {
    const project = create({ "src/main.ts": marked(), "common/tsconfig.json": config({}, { include: ["src"] }) });
    project.link("tsconfig.json", project.path("common/tsconfig.json"), ".");
    project.must("build");
    expect(project.read("out/main.js")).to.include('["a"]');
    project.write({ "src/main.ts": marked("any") });
    expect(project.run("cli", "check").output).to.include("src/main.ts(2,18)");
  });

  it("in a linked folder, with the output where tsc puts it", () => {
    const project = create({
      "real/app/src/main.ts": marked(),
      "real/app/tsconfig.json": config({ outDir: "../out" }),
    });
    project.link("link", project.path("real/app"), ".");
    project.must("build", "-p", "link");
    expect(project.read("out/main.js")).to.include('["a"]');
    project.remove("out");
    const { env } = project.spawnOptions;
    Object.defineProperty(project, "spawnOptions", {
      value: { cwd: project.path("link"), env: { ...env, PWD: project.path("link") } },
    });
    project.must("build");
    expect(project.read("out/main.js")).to.include('["a"]');
  });

  for (const noEmitOnError of [false, true]) {
    it(`from the declarations that -b has just written, with noEmitOnError ${noEmitOnError}`, () => {
      const options = (name) => ({
        rootDir: ".",
        outDir: `../out/${name}`,
        composite: true,
        stripInternal: true,
        noEmitOnError,
      });
      const project = create({
        "lib/tsconfig.json": config(options("lib")),
        "app/tsconfig.json": config(options("app"), { references: [{ path: "../lib" }] }),
        "app/main.ts": `import type { T } from "../lib/t.js";\n${marked("T")}`,
      });
      for (const name of ["old", "renamed"]) {
        project.write({ "lib/t.ts": `export interface T {\n${name}: 1;\n/** @internal */\nhidden: 1 }` });
        expect(project.run("build", "-b", "app")).to.include({ status: 0, output: "" });
        expect(project.read("out/app/main.js")).to.include(`["${name}"]`);
      }
    });
  }
});

describe("the command", () => {
  for (const typescript of [7, 6]) {
    it(`reads response files on ${typescript}`, () => {
      const files = {
        "src/main.ts": marked(),
        "first.txt": `--outDir "my out"\n@second.txt`,
        "second.txt": "-p app.json",
        "loop.txt": "@loop.txt",
      };
      const project = create(files, {}, typescript);
      fs.renameSync(project.path("tsconfig.json"), project.path("app.json"));
      project.must("build", "@first.txt");
      expect(project.read("my out/main.js")).to.include('["a"]');
      project.write({ "long.txt": `@second.txt ${"--strict true ".repeat(3000)}` });
      project.must("build", "@long.txt");
      expect(project.read("out/main.js")).to.include('["a"]');
      expect(project.run("build", "@missing.txt")).to.deep.equal(project.run("tsc", "@missing.txt"));
      expect(project.run("build", "@loop.txt").output).to.equal(
        "ts-delegate-to: The response file loop.txt names itself.\n",
      );
    });
  }

  it("lists the emitted files only when asked", () => {
    const project = create({ "src/main.ts": marked() });
    expect(project.run("build", "--listEmittedFiles")).to.deep.equal(project.run("tsc", "--listEmittedFiles"));
  });

  it("fails when an output is not there", () => {
    const project = create({ "src/main.ts": marked() }, { incremental: true, tsBuildInfoFile: "state.json" });
    project.must("build");
    project.remove("out");
    const { status, output } = project.run("build");
    expect(output).to.match(/^src\/main\.ts\(2,18\): .*bad-output.*out\/main\.js.*\n$/);
    expect(status).to.equal(2);
  });

  it("says that an output cannot be written, with no stack", () => {
    const project = create({ "src/main.ts": marked(), "out/main.js/in-the-way": "" });
    const { status, output } = project.run("build");
    expect(output)
      .to.match(/bad-output.*out\/main\.js cannot be written/)
      .and.not.match(/\n +at /);
    expect(status).to.not.equal(0);
  });
});

describe("--watch on TypeScript 7", () => {
  const cycles = (watcher, count) =>
    eventually(() => expect(watcher.output.match(/Watching for/g)).to.have.length(count));

  it("never has a marker on disk, even for half-typed source, and writes what a build does", async () => {
    const many = Array.from({ length: 30 }, (_, index) => [`src/${index}.ts`, marked("Date")]);
    const files = {
      ...Object.fromEntries(many),
      "src/main.ts": marked(),
      "src/data.json": "[1]",
      "src/plain.ts": `export { default } from "./data.json" with { type: "json" };`,
    };
    const project = create(files, { sourceMap: true, declaration: true, resolveJsonModule: true });
    const seen = new Set();
    const look = () => fs.existsSync(project.path("out/main.js")) && seen.add(project.read("out/main.js"));
    const follower = setInterval(look, 1);
    const watcher = project.start("build", "--watch");
    try {
      await cycles(watcher, 1);
      for (const [index, text] of [`${marked()}const (`, marked("{ b: 1 }")].entries()) {
        project.write({ "src/main.ts": text });
        await cycles(watcher, index + 2);
      }
    } finally {
      clearInterval(follower);
      await watcher.stop("SIGTERM");
    }
    expect([...seen].join())
      .to.include('["a"]')
      .and.not.include("membersOf");
    const watched = project.tree();
    project.remove("out");
    project.must("build");
    expect(watched).to.deep.equal(project.tree());
  });
});
