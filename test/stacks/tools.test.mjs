import { expect } from "chai";
import { describeHost } from "../support/host-assertions.mjs";
import { BUNDLER, webpackHost } from "../support/hosts.mjs";
import { hosts, TS_LOADER_10 } from "./hosts.mjs";
import { Stack, stackFor } from "./stack.mjs";

for (const [name, host] of Object.entries(hosts)) describeHost(name, host, stackFor);

const SHELF = {
  "src/store.ts": "export interface Store { get(key: string): number }\nexport const enum Size { One = 1 }",
  "src/shelf.ts": `import { delegateTo } from "ts-delegate-to";
import type { Store } from "./store.js";
export class Shelf extends delegateTo<Store>("inner") { constructor(protected inner: Store) { super(); } }`,
  "src/main.ts": `import { Shelf } from "./shelf.js";
import { Size } from "./store.js";
declare const console: { log(value: unknown): void };
console.log(new Shelf({ get: () => Size.One }).get("a"));
export { Shelf };`,
};
const LEFT = /shelf\.ts[(:]3[,:]2[78]\b[^]*left-marker|left-marker[^]*shelf\.ts[(:]3[,:]2[78]\b/;

describe("ts-loader 10", () => {
  const host = webpackHost(7, { use: TS_LOADER_10(`compilerOptions: { target: "es2015", declaration: true }`) });

  it("checks and declares the source as written, and compiles with its own options", () => {
    const project = stackFor(host, {
      ...SHELF,
      "src/shelf.ts": `${SHELF["src/shelf.ts"]}\nconsole.log([][0] ?? 2);\ndeclare const console: any;`,
    });
    expect(host.run(project).output).to.equal("2\n1\n");
    expect(project.read("out/main.cjs")).to.not.include("??");
    expect(project.read("out/shelf.d.ts")).to.include("Store").and.not.include("any");
    project.write({ "src/shelf.ts": `${SHELF["src/shelf.ts"]}\nnew Shelf(1);` });
    expect(host.run(project).output).to.include("TS2345");
  });
});

describe("a plugin that takes a file before ours fails the build:", () => {
  it("tsup's, with emitDecoratorMetadata", () => {
    const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
    const { status, output } = stackFor({ ...hosts.tsup, options }, SHELF).run("tsup");
    expect(output).to.match(LEFT).and.include("Another plugin has loaded the file");
    expect(status).to.not.equal(0);
  });

  it("one of Bun.build", () => {
    const other = `{ name: "other", setup: (build) => build.onLoad({ filter: /shelf/ }, async ({ path }) => ({ contents: await Bun.file(path).text(), loader: "ts" })) }`;
    const build = hosts["Bun.build"].files["build.js"].replace("[delegate()]", `[${other}, delegate()]`);
    const { status, output } = stackFor(hosts["Bun.build"], { ...SHELF, "build.js": build }).run("bun", "build.js");
    expect(output).to.match(LEFT);
    expect(status).to.not.equal(0);
  });

  it("@rollup/plugin-typescript, without our transformer", () => {
    const config = `import typescript from "@rollup/plugin-typescript";\nimport delegate from "ts-delegate-to/rollup";
      export default { input: "src/main.ts", output: { dir: "out" }, plugins: [delegate(), typescript()] };`;
    const project = new Stack({ options: BUNDLER, files: { ...SHELF, "rollup.config.js": config } });
    const { status, output } = project.run("rollup", "-c");
    expect(output).to.match(/shelf\.ts.*bad-source.*stripped/);
    expect(status).to.not.equal(0);
  });
});

describe("declarations", () => {
  it("get a warning from rollup-plugin-typescript2, unless they are off", () => {
    const config = `import typescript from "rollup-plugin-typescript2";\nimport delegate from "ts-delegate-to/rollup";
      export default { input: "src/shelf.ts", output: { dir: "out" }, plugins: [delegate(), typescript({ include: ["**/*.ts"], clean: true, check: false })] };`;
    const warnings = (declaration) => {
      const files = { ...SHELF, "rollup.config.js": config };
      const { status, output } = new Stack({ options: { ...BUNDLER, declaration }, files }).run("rollup", "-c");
      expect(status, output).to.equal(0);
      return output;
    };
    expect(warnings(true)).to.match(/shelf\.ts\(3,28\): warning .*untyped-declarations/);
    expect(warnings(false)).to.not.include("ts-delegate-to(");
  });

  for (const [tool, file] of [
    ["tsup", "out/main.d.ts"],
    ["tsdown", "out/main.d.mts"],
  ]) {
    it(`from ${tool} --dts have the types as written`, () => {
      const project = stackFor({ ...hosts[tool], options: { ignoreDeprecations: "6.0" } }, SHELF);
      const { status, output } = project.run(tool, "--dts");
      expect([status, output.includes("ts-delegate-to(")], output).to.deep.equal([0, false]);
      expect(project.read(file)).to.include("get(key: string): number").and.not.include("any");
    });
  }
});

describe("Bun's runtime", () => {
  it("leaves CommonJS working, and compiles JavaScript under allowJs", () => {
    const project = stackFor(
      { ...hosts["Bun's runtime"], options: { allowJs: true } },
      {
        "src/main.ts": `import old from "./old.cjs";\nimport older from "./older.cjs";\nimport { size } from "./view.js";\nconsole.log(old, older, size);`,
        "src/old.cjs": `module.exports = "js";`,
        "src/older.cts": `export = "ts";`,
        "src/view.js": `import { delegateTo } from "ts-delegate-to";\nexport const { size } = delegateTo({ size: 1 });`,
      },
    );
    expect(project.run("bun", "src/main.ts").output).to.equal("js ts 1\n");
  });
});
