import fs from "node:fs";
import { expect } from "chai";
import { Store } from "../../dist/transformer/cache/store.js";
import { Workspace } from "../../dist/transformer/workspace/workspace.js";
import { AS_TEXT, describeSequences } from "../cache/sequences.mjs";
import { CACHE, counted, esbuildScript } from "../support/counts.mjs";
import { Project } from "../support/project.mjs";

const FILES = {
  "src/clock.ts": "export interface Clock { now(): number }\n",
  "src/plain.ts": "export const plain = 1;\n",
  "src/main.ts": `import { intercept } from "ts-delegate-to";
import type { Clock } from "./clock.js";
declare const console: { log(value: unknown): void };
const clock = intercept<Clock>({ now: () => 5 }, { around: async (call) => call.proceed() });
console.log(await clock.now());
`,
};
const create = (files = FILES, typescript = 7) => new Project({ typescript, files, links: ["esbuild"] });
const entriesOf = (project) => Object.keys(project.tree(CACHE)).map((name) => project.path(`${CACHE}/${name}`));
const range = (count) => Array.from({ length: count }, (_, index) => index);

describe("the cache", () => {
  describeSequences("as text", 7, 3, AS_TEXT);

  for (const [name, argsOf] of Object.entries({
    "the command": (project) => project.command("build"),
    esbuild: () => esbuildScript(),
  })) {
    it(`spares ${name} its compiler after an edit to a plain file, and gives the warning again`, () => {
      const project = create();
      const first = counted(project, ...argsOf(project));
      const built = project.read("out/main.js");
      project.write({ "src/plain.ts": `import "./clock.js";\n` });
      const second = counted(project, ...argsOf(project));
      expect([first.compilers, second.compilers, project.read("out/main.js")]).to.deep.equal([1, 0, built]);
      expect(second.output).to.equal(first.output).and.include("async-around");
    });
  }

  it("is turned off by a variable, and by an option", () => {
    const project = create();
    counted(project, ...esbuildScript(undefined, { cache: false }));
    project.must(
      "node",
      "-e",
      `process.env.TS_DELEGATE_TO_CACHE = "0"; process.argv.push("", "build"); require(${JSON.stringify(project.command("cli")[0])})`,
    );
    expect([project.must("node", "out/main.js"), project.tree(CACHE)]).to.deep.equal(["5\n", {}]);
  });

  it("is only slower when it is damaged, cannot be written, or is written by two builds at once", async () => {
    const project = create();
    await Promise.all([0, 1].map(() => project.start("node", ...esbuildScript()).closed));
    const built = project.read("out/main.js");
    const expectSame = (compilers) =>
      expect([counted(project, ...esbuildScript()).compilers, project.read("out/main.js")]).to.deep.equal([
        compilers,
        built,
      ]);
    expectSame(0);
    for (const damage of [
      (text) => text.slice(0, text.length / 2),
      (text) => text.replaceAll("target.now", "target.won"),
    ]) {
      for (const file of entriesOf(project)) fs.writeFileSync(file, damage(fs.readFileSync(file, "utf8")));
      expectSame(1);
    }
    project.remove(CACHE);
    project.write({ [CACHE]: "a file in its place" });
    expectSame(1);
  });

  it("keeps to its size, and drops the oldest first", () => {
    const project = create({});
    const store = new Store(project.path(CACHE), "");
    const value = "x".repeat(2 ** 20);
    for (const key of range(200)) store.write(key, value);
    const bytes = fs
      .readdirSync(store.folder, { recursive: true })
      .reduce((sum, name) => sum + fs.statSync(`${store.folder}/${name}`).size, 0);
    expect(bytes).to.be.within(2 ** 25, 2 ** 27);
    expect([store.read(0), store.read(199) === value]).to.deep.equal([undefined, true]);
  });
});

describe("work that is not done", () => {
  it("the command starts no compiler of its own for a project with no marker", () => {
    const project = create({ "src/main.ts": FILES["src/plain.ts"] });
    expect(counted(project, ...project.command("build"))).to.include({ compilers: 0, output: "" });
    expect(project.read("out/main.js")).to.include("plain = 1");
  });

  it("but finds a marker that only a file outside the tsconfig leads to", () => {
    const project = create({
      "tsconfig.json": {
        compilerOptions: { module: "nodenext", outDir: "out", rootDir: ".", types: [] },
        files: ["src/main.ts"],
      },
      "src/main.ts": `export { names } from "./far.js";`,
      "src/far.ts": `import { membersOf } from "ts-delegate-to";\nexport const names = membersOf<{ a: 1 }>();`,
    });
    expect([project.must("build"), project.read("out/src/far.js").trim()]).to.deep.equal([
      "",
      `export const names = ["a"];`,
    ]);
  });

  it("a program holds what the markers need, and no plain file", () => {
    const project = create({
      ...FILES,
      "src/global.ts": "export {};\ndeclare global { interface Date { own: 1 } }",
      "src/user.ts": `import "./main.js";`,
    });
    const workspace = new Workspace({ cache: false });
    const files = workspace.compile(project.path("src/main.ts"), FILES["src/main.ts"]).programFiles();
    workspace.close();
    expect(files.flatMap((name) => /\/project\/src\/(.*)/.exec(name)?.[1] ?? [])).to.have.members([
      "clock.ts",
      "global.ts",
      "main.ts",
    ]);
  });

  it("with a barrel and no marker, twice the files take twice the calls to the disk", () => {
    const [few, many] = [200, 400].map((count) => {
      const modules = range(count).map((n) => [
        `src/m${n}.ts`,
        `import * as all from "./main.js";\nexport const m${n} = () => all;\n`,
      ]);
      const barrel = range(count).map((n) => `export * from "./m${n}.js";\n`);
      return counted(create({ ...Object.fromEntries(modules), "src/main.ts": barrel.join("") }), ...esbuildScript());
    });
    expect([many.compilers, many.disk / few.disk < 2.2, many.disk < 400 * 15]).to.deep.equal([0, true, true]);
  });

  it("thirty files outside the tsconfig load one program, and none the next time", () => {
    const tests = range(30).map((n) => [
      `test/${n % 3}/${n}.ts`,
      FILES["src/main.ts"].replace("./clock", "../../src/clock"),
    ]);
    const project = create({ ...FILES, ...Object.fromEntries(tests) });
    const build = () => counted(project, ...esbuildScript(tests.map(([name]) => name)));
    expect([build().programs, build().compilers, project.must("node", "out/2/29.js")]).to.deep.equal([1, 0, "5\n"]);
  });
});
