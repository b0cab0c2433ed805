// Layouts in which a marker or a member is easy to miss. Each is alone in its project, so that nothing else starts a compiler.
import { expect } from "chai";
import { BUNDLER } from "../support/hosts.mjs";
import { Project } from "../support/project.mjs";

const SHOW = "declare const console: any;\n";
const listing = (head, name = "list", type = "{ a: 1; b: 2 }") =>
  `${head}\n${SHOW}console.log(${name}<${type}>().join());`;
const ESBUILD = `require("esbuild").build({ entryPoints: ["src/main.ts"], bundle: true, outdir: "bundled", plugins: [require("ts-delegate-to/esbuild")()] })`;
const MEMBERS_OF = `import { membersOf } from "ts-delegate-to";`;
const AS_GLOBAL = `export {};\ndeclare global { const list: typeof import(\n"ts-delegate-to"\n).membersOf }`;
const kit = (declarations, manifest = { dependencies: { "ts-delegate-to": "*" } }) => ({
  "node_modules/kit/package.json": { name: "kit", ...manifest },
  "node_modules/kit/index.js": "",
  "node_modules/kit/index.d.ts": declarations,
});

const LAYOUTS = {
  "a default export": {
    "src/kit.ts": `export { membersOf as default } from "ts-delegate-to";`,
    "src/main.ts": listing(`import list from "./kit.js";`),
  },
  "a module's whole export": {
    options: { module: "preserve" },
    "src/kit.ts": `${MEMBERS_OF}\nexport = membersOf;`,
    "src/main.ts": listing(`import list = require("./kit.js");`),
  },
  "a package's constant": {
    ...kit(`${MEMBERS_OF}\nexport declare const list: typeof membersOf;`),
    "src/main.ts": listing(`import { list } from "kit";`),
  },
  "a package's object": {
    ...kit(`${MEMBERS_OF}\nexport declare const kit: { membersOf: typeof membersOf };`),
    "src/main.ts": listing(`import { kit } from "kit";`, "kit.membersOf"),
  },
  "a package that has us only for development": {
    ...kit(`export * from "./inner.js";`, { devDependencies: { "ts-delegate-to": "*" } }),
    "node_modules/kit/inner.d.ts": `export { membersOf as list } from "ts-delegate-to";`,
    "src/main.ts": listing(`import { list } from "kit";`),
  },
  "a global of a source file": { "src/globals.ts": AS_GLOBAL, "src/main.ts": listing("export {};") },
  "a global of a package in types": {
    options: { types: ["kit"] },
    ...kit(AS_GLOBAL),
    "src/main.ts": listing("export {};"),
  },
  "an augmentation through a barrel": {
    "src/shape.ts": "export interface Shape { a: 1 }",
    "src/index.ts": `export * from "./shape.js";`,
    "src/more.ts": `export {};\ndeclare module "./index.js" { interface Shape { b: 2 } }`,
    "src/main.ts": listing(`${MEMBERS_OF}\nimport type { Shape } from "./shape.js";`, "membersOf", "Shape"),
  },
  "an augmentation of a linked folder": {
    links: { shared: "shared" },
    "shared/shape.ts": "export interface Shape { a: 1 }",
    "shared/names.ts": listing(`${MEMBERS_OF}\nimport type { Shape } from "./shape.js";`, "membersOf", "Shape"),
    "src/main.ts": `import "./shared/names.js";\ndeclare module "./shared/shape.js" { interface Shape { b: 2 } }`,
  },
  "a script with a member named export": {
    "src/script.ts": "interface Shape { a: 1; b: 2 }\ninterface Other {\nexport(): void }",
    "src/main.ts": listing(MEMBERS_OF, "membersOf", "Shape"),
  },
};

for (const typescript of [7, 5]) {
  describe(`on TypeScript ${typescript}, the command and a bundler`, () => {
    for (const [name, { options, links = {}, ...files }] of Object.entries(LAYOUTS)) {
      it(`follow ${name}`, () => {
        const project = new Project({ typescript, options: { ...BUNDLER, ...options }, links: ["esbuild"], files });
        for (const [link, target] of Object.entries(links)) project.link(link, project.path(target), "src");
        project.must("build");
        project.must("node", "-e", ESBUILD);
        expect(["out", "bundled"].map((folder) => project.must("node", `${folder}/main.js`))).to.eql([
          "a,b\n",
          "a,b\n",
        ]);
      });
    }

    it("resolve imports anew in a later build of one process", () => {
      const shape = (members) => `export interface Shape { ${members} }`;
      const project = new Project({
        typescript,
        options: BUNDLER,
        links: ["esbuild"],
        files: {
          "first/index.d.ts": shape("a: 1"),
          "second/index.d.ts": shape("b: 1"),
          "second/other.d.ts": shape("c: 1"),
          "second/package.json": { types: "index.d.ts" },
          "src/main.ts": listing(`${MEMBERS_OF}\nimport type { Shape } from "shapes";`, "membersOf", "Shape"),
          "rebuild.mjs": `import fs from "node:fs";
            import { context } from "esbuild";
            import delegate from "ts-delegate-to/esbuild";
            const builder = await context({ entryPoints: ["src/main.ts"], bundle: true, write: false, plugins: [delegate()] });
            const run = async () => eval((await builder.rebuild()).outputFiles[0].text);
            await run();
            fs.rmSync("node_modules/shapes");
            fs.symlinkSync("../second", "node_modules/shapes");
            await run();
            fs.writeFileSync("second/package.json", '{ "types": "other.d.ts" }');
            await run();
            await builder.dispose();`,
        },
      });
      project.link("shapes", project.path("first"));
      expect(project.must("node", "rebuild.mjs")).to.equal("a\nb\nc\n");
    });
  });
}

describe("the command", () => {
  for (const [typescript, options] of [
    [4, { composite: true }],
    [5, {}],
    [6, { composite: true }],
    [7, {}],
  ]) {
    it(`builds again what the stock tsc -b has built, on ${typescript} with ${JSON.stringify(options)}`, () => {
      const project = new Project({ typescript, options, files: { "src/main.ts": listing(MEMBERS_OF, "membersOf") } });
      project.must("tsc", "-b");
      project.must("build", "-b");
      expect(project.must("node", "out/main.js")).to.equal("a,b\n");
    });
  }

  it("does not pass the stock tsc's output where 4.9 goes by times alone", () => {
    const project = new Project({ typescript: 4, files: { "src/main.ts": listing(MEMBERS_OF, "membersOf") } });
    project.must("tsc", "-b");
    expect(project.run("build", "-b").output).to.include("ts-delegate-to(stale-build)");
  });

  it("leaves its own -b of a project with no marker up to date", () => {
    const project = new Project({
      typescript: 5,
      options: { composite: true },
      files: { "src/main.ts": "export {};" },
    });
    project.must("build", "-b");
    expect(project.must("build", "-b", "--verbose")).to.include("is up to date");
  });

  it("takes --allowJs as a flag on 7", () => {
    const main = `import { delegateTo } from "ts-delegate-to";\nconsole.log(Object.keys(delegateTo({ a: 1 })).join());`;
    const project = new Project({ typescript: 7, files: { "src/main.js": main, "src/other.ts": "export {};" } });
    project.must("build", "--allowJs");
    expect(project.must("node", "out/main.js")).to.equal("a\n");
  });

  it("fails again on a marker that an incremental build has left", () => {
    const main = `import * as all from "ts-delegate-to";\nexport const run = ((all: any) => all.membersOf())(all);`;
    const project = new Project({ typescript: 7, options: { incremental: true }, files: { "src/main.ts": main } });
    for (const { output } of [project.run("build"), project.run("build")]) expect(output).to.include("left-marker");
  });
});

describe("esbuild fails on a marker that no compiler takes", () => {
  const CALL = "delegateTo({ a: 1 });";
  const build = (files, entry) =>
    new Project({ typescript: 7, links: ["esbuild"], files }).run(
      "node",
      "-e",
      ESBUILD.replace(`entryPoints: ["src/main.ts"]`, `format: "esm", ${entry}`),
    );
  const FORMS = {
    "a dynamic import": { "src/main.js": `const { delegateTo } = await import("ts-delegate-to");\n${CALL}` },
    "an inline require": { "src/main.js": `require("ts-delegate-to").${CALL}` },
    "a second declarator": { "src/main.js": `const n = 1, { delegateTo } = require("ts-delegate-to");\n${CALL}` },
    "a barrel in two lines": {
      "src/kit.js": `import { delegateTo } from "ts-delegate-to";\nexport { delegateTo };`,
      "src/main.js": `import { delegateTo } from "./kit.js";\n${CALL}`,
    },
    "a CommonJS barrel": {
      "src/kit.cjs": `module.exports = require("ts-delegate-to");`,
      "src/main.js": `const { delegateTo } = require("./kit.cjs");\n${CALL}`,
    },
  };
  for (const [name, files] of Object.entries(FORMS))
    it(`in JavaScript, through ${name}`, () => {
      const { status, output } = build(files, `entryPoints: ["src/main.js"]`);
      expect([status, /main\.js\(\d.*left-marker/.test(output)]).to.eql([1, true]);
    });

  it("but not on a function of the user's that has a marker's name", () => {
    const files = {
      "src/kit.ts": `import { delegateTo } from "ts-delegate-to";
        const view = delegateTo({ a: 1 });\nfunction intercept() {}\nexport { view, intercept };`,
      "src/main.js": `import { intercept } from "./kit";\nintercept();`,
    };
    expect(build(files, `entryPoints: ["src/main.js"]`)).to.include({ status: 0, output: "" });
  });

  it("in its stdin", () => {
    const stdin = { contents: `import { delegateTo } from "ts-delegate-to";\n${CALL}`, resolveDir: "." };
    const { status, output } = build({}, `stdin: ${JSON.stringify(stdin)}`);
    expect([status, /<stdin>\(2,1\).*left-marker/.test(output)]).to.eql([1, true]);
  });
});
