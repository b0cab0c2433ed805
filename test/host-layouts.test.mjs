// The layouts that break bundler plugins in practice.
import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { hosts, projectFor } from "./support/hosts.mjs";
import { installed, root } from "./support/project.mjs";

const OPTIONS = { strict: true, target: "es2022", module: "esnext", moduleResolution: "bundler", types: [] };
const view = (type, imports = "") => `import { delegateTo } from "ts-delegate-to";\n${imports}
export const keys = Object.keys(delegateTo<${type}>({} as any)).join();\n`;
const print = (from) => `import { keys } from "${from}";\nconsole.log(keys);\n`;
const viteConfig = (plugins, more = "") => `import delegate from "ts-delegate-to/vite";
  export default { plugins: [${plugins}], logLevel: "error", build: { ssr: "src/main.ts", outDir: "out" }, ssr: { noExternal: true }, ${more} };`;

for (const typescript of [7, 5]) {
  describe(`Vite on TypeScript ${typescript} copes with`, () => {
    const create = (files) =>
      projectFor({ ...hosts.vite, typescript }, { "src/main.ts": print("./view.js"), ...files });
    const output = (project) => hosts.vite.run(project).output.trim();

    it("a solution-style tsconfig, with path aliases", () => {
      const project = create({
        "tsconfig.json": { files: [], references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }] },
        "tsconfig.node.json": { compilerOptions: OPTIONS, include: ["vite.config.ts"] },
        "tsconfig.app.json": { compilerOptions: { ...OPTIONS, paths: { "@/*": ["./src/*"] } }, include: ["src"] },
        "vite.config.mjs": viteConfig("delegate()", `resolve: { alias: { "@": process.cwd() + "/src" } }`),
        "src/markers.ts": `export { membersOf as namesOf } from "ts-delegate-to";`,
        "src/shape.ts": "export interface Shape { aliased: 1 }",
        "src/view.ts": `import { namesOf } from "@/markers";\nimport type { Shape } from "@/shape";\nexport const keys = namesOf<Shape>().join();`,
      });
      expect(output(project)).to.equal("aliased");
    });

    it("a workspace package with its own tsconfig and its own TypeScript", () => {
      const project = create({
        "src/main.ts": `${print("library")}import { keys as own } from "./view.js";\nconsole.log(own);`,
        "src/view.ts": view("{ app: 1 }"),
        "packages/library/package.json": { name: "library", type: "module", exports: "./index.ts" },
        "packages/library/tsconfig.json": {
          compilerOptions: { ...OPTIONS, moduleResolution: "node", paths: { shape: ["./shape.ts"] } },
        },
        "packages/library/shape.ts": "export interface Shape { library: 1 }",
        "packages/library/index.ts": view("Shape", `import type { Shape } from "shape";`),
      });
      project.link("library", project.path("packages/library"));
      project.link("typescript", installed("typescript-4"), "packages/library/node_modules");
      expect(output(project)).to.equal("library\napp");
    });

    it("pnpm's links, a second copy of the package, and a package that renames a marker", () => {
      const store = "node_modules/.pnpm/kit@1.0.0/node_modules";
      const project = create({
        [`${store}/kit/package.json`]: { name: "kit", type: "module", dependencies: { "ts-delegate-to": "*" } },
        [`${store}/kit/index.js`]: `export { membersOf as list } from "ts-delegate-to";`,
        [`${store}/kit/index.d.ts`]: `export { membersOf as list } from "ts-delegate-to";`,
        "src/view.ts": `import { list } from "kit";\nexport const keys = list<{ copied: 1 }>().join();`,
      });
      for (const name of ["package.json", "dist/src"])
        fs.cpSync(path.join(root, name), project.path(`${store}/ts-delegate-to/${name}`), { recursive: true });
      project.link("kit", project.path(`${store}/kit`));
      expect(output(project)).to.equal("copied");
    });

    it("a file outside include, an id with a query, and one imported as text", () => {
      const project = create({
        "src/main.ts": `${print("../tools/view.ts?variant=1")}import text from "../tools/view.ts?raw";\nconsole.log(text.includes("delegateTo<Global>"));`,
        "src/global.d.ts": "interface Global { outside: 1 }",
        "tools/view.ts": view("Global"),
      });
      expect(output(project)).to.equal("outside\ntrue");
    });

    it("text that an earlier plugin has changed", () => {
      const earlier = (change) =>
        `{ name: "earlier", transform: { order: "pre", handler: (code, id) => id.endsWith("view.ts") ? ${change} : null }, enforce: "pre" }, delegate()`;
      const project = create({
        "src/view.ts": view("{ before: 1 }"),
        "vite.config.mjs": viteConfig(earlier(`"// A banner.\\n" + code.replace("before", "after")`)),
      });
      expect(output(project)).to.equal("after");
      project.write({ "vite.config.mjs": viteConfig(earlier(`code.replace(/<.*>/, "")`)) });
      expect(output(project)).to.include("ts-delegate-to(bad-source)");
    });

    it("the options tsconfig, include and exclude", () => {
      const project = create({
        "src/view.ts": view("Shape", `import type { Shape } from "shape";`),
        "config/shape.ts": "export interface Shape { named: 1 }",
        "config/app.json": { compilerOptions: { ...OPTIONS, paths: { shape: ["./shape.ts"] } }, include: ["../src"] },
      });
      const withOptions = (options) => (
        project.write({ "vite.config.mjs": viteConfig(`delegate(${options})`) }),
        output(project)
      );
      expect(withOptions(`{ tsconfig: "config/app.json", include: "src/**" }`)).to.equal("named");
      expect(withOptions(`{ tsconfig: "config/app.json", exclude: /view/ }`)).to.match(
        /view\.ts\(3,33\).*left-marker.*`exclude`/,
      );
    });

    it("errors in several files, all of which are reported", () => {
      const project = create({
        "src/main.ts": `import "./a.js";\nimport "./b.js";`,
        "src/a.ts": view("any"),
        "src/b.ts": view("{}"),
      });
      expect(output(project)).to.include("src/a.ts(3,33)").and.include("src/b.ts(3,33)");
    });
  });
}

describe("a build without markers", () => {
  it("starts no compiler", () => {
    const project = projectFor(hosts.vite, {
      "src/main.ts": print("./view.js"),
      "src/view.ts": `const intercept = () => "plain";\nexport const keys = intercept();`,
    });
    project.remove("node_modules/typescript");
    project.write({ "node_modules/typescript/package.json": { version: "1.0.0" } });
    expect(hosts.vite.run(project).output.trim()).to.equal("plain");
  });
});

describe("register", () => {
  it("loads ES modules and CommonJS from each other, and keeps decorators and JSX working", () => {
    const project = projectFor(
      { ...hosts.register, options: { jsx: "react", jsxFactory: "h" } },
      {
        "src/main.ts": `import { keys } from "./old.cjs";\nimport { element } from "./view.js";\nconsole.log(keys, element);`,
        "src/old.cts": `export { keys } from "./older.cjs";`,
        "src/older.cts": view("{ common: 1 }"),
        "src/view.tsx": `const h = (tag: string) => tag;\nconst keep = (value: unknown) => {};\n@keep class Decorated {}\nexport const element = <b />;`,
      },
    );
    expect(hosts.register.run(project).output.trim()).to.equal("common b");
  });
});

describe("register, in CommonJS,", () => {
  it("follows the conditions that Node is given, and takes what a .cts file may not hold", () => {
    const project = projectFor(hosts.register, {
      "package.json": { imports: { "#mode": { special: "./src/special.js", default: "./src/usual.js" } } },
      "src/main.ts": `import { mode } from "#mode";\nconst same = <T>(value: T) => <T>value;\nconsole.log(same(mode));`,
      "src/special.ts": `export const mode = "special";`,
      "src/usual.ts": `export const mode = "usual";`,
    });
    const run = (...flags) =>
      project.run("node", ...flags, "--import", "ts-delegate-to/register", "src/main.ts").output;
    expect([run(), run("-C", "special")]).to.deep.equal(["usual\n", "special\n"]);
  });
});

describe("Jest", () => {
  for (const [how, head] of Object.entries({ global: "", imported: `import { jest } from "@jest/globals";` })) {
    it(`moves jest.mock above the imports and keeps the lines, with jest ${how}`, () => {
      const project = projectFor(hosts.jest, {
        "src/view.ts": view("{ real: 1 }"),
        "src/main.test.ts": `${head}\nimport { keys } from "./view.js";\ninterface Gone {}
          jest.mock("./view.js", () => ({ keys: "mocked" }));\nit("runs", () => { throw new Error(keys + " keys"); });`,
      });
      expect(hosts.jest.run(project).output).to.include("mocked keys").and.include("main.test.ts:5:");
    });
  }
});

describe("a JavaScript project", () => {
  it("is described by its jsconfig.json, and typed with JSDoc", () => {
    const main = `import { delegateTo, implement, intercept } from "ts-delegate-to";
      /** @typedef {{ get(key: string): number }} Store */
      /** @type {Store} */
      const wide = Object.assign({ get: () => 1 }, { more: 2 });
      class Shelf {
        /** @param {Store} inner */
        constructor(inner) {
          this.inner = inner;
          delegateTo(this.inner);
        }
      }
      /** @type {Store} */
      const made = implement({ call: () => 3 });
      console.log(Object.keys(intercept(wide, { before() {} })).join(), new Shelf(wide).get("a"), made.get("a"));`;
    for (const typescript of [7, 5]) {
      const project = projectFor(
        { typescript },
        { "src/main.js": main, "jsconfig.json": { compilerOptions: OPTIONS } },
      );
      project.remove("tsconfig.json");
      expect(project.run("node", "--import", "ts-delegate-to/register", "src/main.js").output).to.equal("get 1 3\n");
    }
  });
});
