// The command: which files it touches, and how. `expand.test.mjs` has what the code is like.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect } from "chai";
import { BASE_OPTIONS, eventually, Project } from "../support/project.mjs";

const STORE = `export interface Store {\n  /** Looks a key up. */\n  get(key: string): number;\n}\n`;
const wrapper = (name, from = "ts-delegate-to") => `// café
import { delegateTo } from "${from}";
import type { Store } from "./store.js";

export class ${name} extends delegateTo<Store>("inner") {
  protected inner = { get: (key: string) => key.length };
}
`;
const FILES = {
  "src/store.ts": STORE,
  "src/cache.ts": wrapper("Cache"),
  "src/main.ts": `import { Cache } from "./cache.js";\ndeclare const console: { log(value: unknown): void };\nconsole.log(new Cache().get("four"));\n`,
};
const create = (files = {}, options = {}) => new Project({ typescript: 7, options, files: { ...FILES, ...files } });

function runWithoutPackage(project, folder = ".") {
  project.remove("node_modules/ts-delegate-to");
  project.must("tsc", "-p", folder);
  return project.must("node", `${folder}/out/main.js`);
}

describe("eject", () => {
  it("prints a diff that gives what --write does, and writes nothing", () => {
    const files = { "src/calls.ts": `import type { Call } from "ts-delegate-to";\nexport type OfDate = Call<Date>;\n` };
    const [patched, written] = [create(files), create(files)];
    const before = patched.tree("src");
    const input = patched.must("cli", "eject");
    expect(patched.tree("src")).to.deep.equal(before);
    expect(spawnSync("git", ["apply"], { cwd: patched.dir, input, encoding: "utf8" }).stderr).to.equal("");
    written.must("cli", "eject", "--write");
    expect(patched.tree("src")).to.deep.equal(written.tree("src")).and.have.property("delegate-types.ts");
    expect(written.must("cli", "eject", "--write")).to.equal("There is nothing to eject.\n");
    expect(runWithoutPackage(written)).to.equal("4\n");
  });

  it("writes nothing if any file has an error, or cannot be written", () => {
    const project = create({ "src/typo.ts": wrapper("Typo").replace('"inner"', '"iner"') });
    const before = project.tree("src");
    const { status, output } = project.run("cli", "eject", "--write");
    expect([status, project.tree("src")]).to.deep.equal([1, before]);
    expect(output).to.match(/src\/typo\.ts\(5,.*bad-target[^]*Nothing was written/);
    if (process.getuid?.() === 0) return;
    project.write({ "src/typo.ts": wrapper("Typo") });
    fs.chmodSync(project.path("src/typo.ts"), 0o444);
    expect(project.run("cli", "eject", "--write").output).to.match(/^ts-delegate-to: EACCES.*typo\.ts/);
    expect(project.tree("src")).to.deep.equal({ ...before, "typo.ts": wrapper("Typo") });
  });

  it("keeps each file's encoding, line ends, mode and link", () => {
    const forms = {
      crlf: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
      marked: (text) => Buffer.from(`\uFEFF${text}`),
      little: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
      big: (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
      latin: (text) => Buffer.from(text, "latin1"),
    };
    const project = create(
      Object.fromEntries(Object.entries(forms).map(([name, form]) => [`src/${name}.ts`, form(wrapper("Cache"))])),
    );
    fs.chmodSync(project.path("src/crlf.ts"), 0o750);
    project.write({ "elsewhere.txt": wrapper("Cache") });
    fs.symlinkSync(project.path("elsewhere.txt"), project.path("src/link.ts"));
    project.must("cli", "eject", "--write");
    const plain = project.read("src/cache.ts");
    expect(plain).to.include("// café\n").and.include("get(key: string): number {");
    for (const [name, form] of Object.entries(forms))
      expect(fs.readFileSync(project.path(`src/${name}.ts`)), name).to.deep.equal(form(plain));
    expect([fs.statSync(project.path("src/crlf.ts")).mode & 0o777, project.read("elsewhere.txt")]).to.deep.equal([
      0o750,
      plain,
    ]);
  });

  it("goes file by file, keeps a barrel until the end, and adds to its module of types", () => {
    const typed = (name) => `import type { ${name} } from "ts-delegate-to";\nexport type Own = ${name}<Date>;\n`;
    const project = create({
      "src/barrel.ts": `export { delegateTo, type Named } from "ts-delegate-to";\nexport const other = 1;\n`,
      "src/cache.ts": wrapper("Cache", "./barrel.js"),
      "src/each.ts": typed("Each"),
      "src/maybe.ts": typed("Maybe"),
      "src/script.d.ts": `declare const late: import("ts-delegate-to").Prefixed<Date, "my">;\n`,
    });
    project.must("cli", "eject", "--write", "src/each.ts");
    expect(project.read("src/delegate-types.ts")).to.include("export type Each").and.not.include("Maybe");
    fs.appendFileSync(project.path("src/delegate-types.ts"), "export type Mine = 1;\n");
    project.must("cli", "eject", "--write", "src/maybe.ts", "src/barrel.ts");
    expect(project.read("src/delegate-types.ts")).to.match(/type Mine[^]*type Maybe/);
    expect(project.read("src/cache.ts")).to.include("delegateTo<Store>");
    project.must("build");
    expect(project.must("node", "out/main.js")).to.equal("4\n");
    project.must("cli", "eject", "--write");
    expect(project.read("src/barrel.ts")).to.equal(
      `export { type Named } from "./delegate-types.js";\nexport const other = 1;\n`,
    );
    expect(runWithoutPackage(project)).to.equal("4\n");
  });

  it("leaves a linked package alone, and says what is left to do", () => {
    const project = create({
      "linked/package.json": { name: "linked", type: "module", exports: "./index.ts" },
      "linked/store.ts": STORE,
      "linked/index.ts": wrapper("Linked"),
      "src/config.ts": `import "linked";\nexport { default } from "ts-delegate-to/eslint";\n`,
      "src/nominal.ts": `import { delegateTo } from "ts-delegate-to";
class Real { private secret = 1; read() { return this.secret; } }
export const real: Real = new (class extends delegateTo<Real>("inner") { inner = new Real(); })();\n`,
    });
    project.link("linked", project.path("linked"));
    const { status, output } = project.run("cli", "eject", "--write");
    expect([status, project.read("linked/index.ts")]).to.deep.equal([0, wrapper("Linked")]);
    expect(output)
      .to.match(/src\/config\.ts\(2,26\): warning .*still-imported/)
      .and.match(/src\/nominal\.ts\(3,14\): warning .*ejected-types/);
  });

  it("refuses flags that do not go together", () => {
    const project = create();
    for (const args of [
      ["--write", "--out", "copy"],
      ["--watch"],
      ["--out", "copy", "src/main.ts"],
      ["--out", "."],
      ["--out", "src"],
    ]) {
      const { status, output } = project.run("cli", "eject", ...args);
      expect([status, output], args.join(" ")).to.satisfy(
        ([code, text]) => code === 1 && /^ts-delegate-to: .*\.\n$/.test(text),
      );
    }
    expect(project.read("src/cache.ts")).to.equal(FILES["src/cache.ts"]);
  });
});

describe("eject --out", () => {
  it("writes a copy that a tool with no plugin builds, with its aliases and other files", () => {
    const project = create({
      "base/tsconfig.json": {
        compilerOptions: {
          ...BASE_OPTIONS,
          rootDir: "../src",
          outDir: "../out",
          declaration: true,
          paths: { "#own/*": ["../src/*"] },
        },
      },
      "tsconfig.json": { extends: "./base/tsconfig.json", include: ["src"] },
      "src/alias.ts": `export type { Cache } from "#own/cache.js";\n`,
      "src/views/page.html": "<p>",
    });
    const before = project.tree("src");
    expect(project.run("cli", "eject", "--out", "build/copy")).to.include({ status: 0, output: "" });
    expect(project.tree("src")).to.deep.equal(before);
    project.remove("src", "base");
    expect(runWithoutPackage(project, "build/copy")).to.equal("4\n");
    expect(project.read("build/copy/out/cache.d.ts")).to.match(/Looks a key up\. \*\/\s+get\(key: string\): number;/);
    expect(project.read("build/copy/src/views/page.html")).to.equal("<p>");
    expect(project.read("build/copy/tsconfig.json")).to.not.include("ts-delegate-to");
  });

  it("deletes and replaces only what it wrote, also where the tsconfig includes the copy", () => {
    const project = create({
      "tsconfig.json": { compilerOptions: BASE_OPTIONS },
      "src/gone.ts": "",
      "src/edited.ts": "",
      "copy/notes.txt": "mine",
    });
    project.must("cli", "eject", "--out", "copy");
    project.remove("src/gone.ts", "src/edited.ts");
    project.write({ "copy/src/edited.ts": "// mine", "copy/src/new.ts": "// mine" });
    project.must("cli", "eject", "--out", "copy");
    expect(Object.keys(project.tree("copy/src"))).to.deep.equal([
      "cache.ts",
      "edited.ts",
      "main.ts",
      "new.ts",
      "store.ts",
    ]);
    project.write({ "src/new.ts": "// theirs" });
    expect(project.run("cli", "eject", "--out", "copy").output).to.include("copy/src/new.ts is in the way");
    expect([project.read("copy/src/new.ts"), project.read("copy/notes.txt")]).to.deep.equal(["// mine", "mine"]);
  });

  it("copies the projects that one references", () => {
    const part = (references) => ({
      compilerOptions: { ...BASE_OPTIONS, composite: true },
      include: ["src"],
      references,
    });
    const project = new Project({
      typescript: 7,
      files: {
        "tsconfig.json": { files: [], references: [{ path: "app" }] },
        "lib/tsconfig.json": part([]),
        "lib/src/store.ts": STORE,
        "lib/src/kit.ts": `export * from "ts-delegate-to";`,
        "app/src/own.ts": `import type { Maybe } from "../../lib/src/kit.js";\nexport type Own = Maybe<Date>;`,
        "app/tsconfig.json": part([{ path: "../lib" }]),
        "app/src/cache.ts": wrapper("Cache").replace("./store", "../../lib/src/store"),
        "app/src/main.ts": FILES["src/main.ts"],
      },
    });
    project.must("cli", "eject", "--out", "copy");
    project.remove("node_modules/ts-delegate-to", "lib", "app");
    project.must("tsc", "-b", "copy");
    expect(project.must("node", "copy/app/out/main.js")).to.equal("4\n");
  });

  it("with --watch follows a type edit and a new file, and outlives an error", async () => {
    const project = create();
    const watcher = project.start("cli", "eject", "--out", "copy", "--watch");
    const shows = (file, text) => eventually(() => expect(project.read(`copy/src/${file}`)).to.include(text));
    try {
      await shows("cache.ts", "get(key: string)");
      project.write({ "src/store.ts": "export type Store = any;" });
      await eventually(() => expect(watcher.output).to.match(/unknown-members[^]*Found 1 error\./));
      await shows("cache.ts", "get(key: string)");
      project.write({ "src/store.ts": STORE.replace("key:", "word:"), "src/deeper/new.ts": "export const added = 1;" });
      await shows("cache.ts", "get(word: string)");
      await shows("deeper/new.ts", "added");
    } finally {
      await watcher.stop();
    }
  });
});
