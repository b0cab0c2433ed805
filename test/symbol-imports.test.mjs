// A symbol key is imported only in a way that loads. Each program is built and run with just what it has at run time.
import { expect } from "chai";
import { Project } from "./support/project.mjs";

const DECLARED = `export declare const key: unique symbol;\nexport interface Keyed { [key](): string; name: string }`;
const SOURCE = `export const key: unique symbol = Symbol.for("key") as never;\nexport interface Keyed { [key](): string; name: string }`;
const CODE = `export const key = Symbol.for("key");`;

const wrapperOf = (specifier) => `import { delegateTo } from "ts-delegate-to";
import type { Keyed } from "${specifier}";
export const wrapper = delegateTo<Keyed>({ [Symbol.for("key")]: () => "by symbol", name: "by name" } as any);`;

const WAYS = {
  alias: ["@/keys.js", "by symbol"],
  extension: ["./keys.ts", "by symbol"],
  package: ["real", "by symbol"],
  importOnly: ["modern", "by symbol"],
  typesOnly: ["typings", undefined],
};

for (const [typescript, tool] of [
  [5, "tspc"],
  [7, "build"],
]) {
  describe(`a symbol that is known only from a type import: TypeScript ${typescript}, ${tool}`, () => {
    let project, printed;
    before(() => {
      project = new Project({
        typescript,
        links: ["@types/node"],
        options: { paths: { "@/*": ["./src/*"] }, types: ["node"] },
        files: {
          ...Object.fromEntries(
            Object.entries(WAYS).map(([name, [specifier]]) => [`src/${name}.ts`, wrapperOf(specifier)]),
          ),
          "src/keys.ts": SOURCE,
          "src/builtin.ts": `import { delegateTo } from "ts-delegate-to";
            import type { EventEmitter } from "node:events";
            export const wrapper = delegateTo<EventEmitter>({ [Symbol.for("nodejs.rejection")]: () => "by symbol" } as any);`,
          "node_modules/real/package.json": { name: "real", type: "module", main: "index.js" },
          "node_modules/real/index.d.ts": DECLARED,
          "node_modules/real/index.js": CODE,
          "node_modules/modern/package.json": {
            name: "modern",
            type: "module",
            exports: { types: "./types/index.d.ts", import: "./code.js" },
          },
          "node_modules/modern/types/index.d.ts": DECLARED,
          "node_modules/modern/code.js": CODE,
          "node_modules/typings/package.json": { name: "typings", type: "module", types: "index.d.ts" },
          "node_modules/typings/index.d.ts": DECLARED,
        },
      });
      printed = project.must(tool);
    });

    const run = (name, expression) =>
      project.must("node", "-e", `import("./out/${name}.js").then(({ wrapper }) => console.log(${expression}))`);

    for (const [name, [, bySymbol]] of Object.entries(WAYS)) {
      it(`loads: ${name}`, () => {
        expect(run(name, `wrapper.name, wrapper[Symbol.for("key")]?.()`)).to.equal(`by name ${bySymbol}\n`);
        expect(printed.includes(`src/${name}.ts`), printed).to.equal(bySymbol === undefined);
      });
    }

    it("finds one of Node's own with no import", () => {
      expect(run("builtin", `wrapper[Symbol.for("nodejs.rejection")]()`)).to.equal("by symbol\n");
      expect(project.read("out/builtin.js")).to.not.include("import ");
    });
  });
}
