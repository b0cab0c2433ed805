// The ways in which a marker reaches a file, and the names that only look like one.
import { expect } from "chai";
import { BUNDLER } from "./support/hosts.mjs";
import { Project } from "./support/project.mjs";

const REEXPORT = `export { membersOf as list } from "ts-delegate-to";`;
const library = (name, dependencies, text) => ({
  [`node_modules/${name}/package.json`]: { name, dependencies },
  [`node_modules/${name}/index.js`]: text,
  [`node_modules/${name}/index.d.ts`]: text,
});

const PROVIDERS = {
  ...library("inner", { "ts-delegate-to": "*" }, REEXPORT),
  ...library("outer", { inner: "*" }, `export * from "inner";`),
  ...library("config", {}, "export {};"),
  "package.json": { imports: { "#kit": "./src/lib/kit.ts" } },
  "src/lib/kit.ts": REEXPORT,
  "src/lib/common.js": `const { delegateTo } = require("ts-delegate-to");\nmodule.exports = { wrap: delegateTo };`,
  "src/auto.d.ts": `export {};\ndeclare global {\n  const methodsOf: typeof import("ts-delegate-to").methodsOf;
  const keysOf: typeof import("ts-delegate-to")["membersOf"];\n}`,
};
const USERS = {
  "packages.ts": `import { list } from "outer";\nexport const n = list<{ a: 1 }>();`,
  "alias.ts": `import { list } from "config/kit";\nexport const n = list<{ a: 1 }>();`,
  "hash.ts": `import { list } from "#kit";\nexport const n = list<{ a: 1 }>();`,
  "global.ts": `export const n = methodsOf<{ a(): 1 }>();`,
  "renamed-global.ts": `export const n = keysOf<{ a: 1 }>();`,
  "named.js": `const { delegateTo } = require("ts-delegate-to");\nexports.n = Object.keys(delegateTo({ a: 1 }));`,
  "renamed.js": `const { delegateTo: to } = require("ts-delegate-to");\nexports.n = Object.keys(to({ a: 1 }));`,
  "whole.js": `const markers = require("ts-delegate-to");\nexports.n = Object.keys(markers.delegateTo({ a: 1 }));`,
  "member.js": `const to = require("ts-delegate-to").delegateTo;\nexports.n = Object.keys(to({ a: 1 }));`,
  "inline.js": `exports.n = Object.keys(require("ts-delegate-to").delegateTo({ a: 1 }));`,
  "nested.js": `exports.n = (() => {\n  const { delegateTo } = require("ts-delegate-to");\n  return Object.keys(delegateTo({ a: 1 }));\n})();`,
  "handed-on.js": `const { wrap } = require("./lib/common.js");\nexports.n = Object.keys(wrap({ a: 1 }));`,
  "jsdoc.js": `const { delegateTo } = require("ts-delegate-to");
    exports.n = Object.keys(delegateTo(/** @type {{ a: number }} */ ({ a: 1, b: 2 })));`,
};

for (const typescript of [7, 5]) {
  describe(`on TypeScript ${typescript}, a marker is found`, () => {
    const options = { ...BUNDLER, module: "preserve", allowJs: true, paths: { "config/*": ["./src/lib/*"] } };
    let project;
    before(() => {
      const users = Object.entries(USERS).map(([name, text]) => [`src/${name}`, text]);
      project = new Project({
        typescript,
        options,
        links: ["esbuild"],
        files: { ...PROVIDERS, ...Object.fromEntries(users) },
      });
      const build = { entryPoints: users.map(([name]) => name), outdir: "bundled", format: "cjs" };
      project.must(
        "node",
        "-e",
        `require("esbuild").build({ ...${JSON.stringify(build)}, plugins: [require("ts-delegate-to/esbuild")()] })`,
      );
      project.must("build");
      project.remove("node_modules/ts-delegate-to");
      project.write({ "out/lib/common.js": "", "bundled/lib/common.js": "" });
    });

    for (const name of Object.keys(USERS)) {
      it(`in ${name}, by a bundler and by the command`, () => {
        const output = name.replace(/ts$/, "js");
        expect(project.must("node", "-p", `require("./bundled/${output}").n.join()`)).to.equal("a\n");
        expect(project.read(`out/${output}`))
          .to.match(/\["a"\]|get a\(\)/)
          .and.not.include("ts-delegate-to");
      });
    }
  });

  describe(`on TypeScript ${typescript}, check`, () => {
    const reported = (files, code) => {
      const { status, output } = new Project({ typescript, files }).run("cli", "check");
      const lines = [...output.matchAll(/^src\/main\.ts\((\d+),.*?ts-delegate-to\((.*?)\)/gm)];
      const expected = files["src/main.ts"]
        .split("\n")
        .flatMap((line, index) => (line.endsWith("// !") ? [`${index + 1} ${code}`] : []));
      expect(
        lines.map(([, line, found]) => `${line} ${found}`),
        output,
      ).to.deep.equal(expected);
      return status;
    };

    it("refuses a name that looks like a marker and cannot be resolved", () => {
      const main = `import { delegateTo as to, intercept, implement } from "@/unknown";
        import * as markers from "ts-delegate-to";
        declare const require: any, cy: any;
        const { membersOf } = require("ts-delegate-to");
        to({}); // !
        intercept({}, { before() {} }); // !
        intercept("/api", { statusCode: 200 });
        implement("something else");
        cy.intercept({}, { before() {} });
        (markers as any).delegateTo({}); // !
        membersOf(); // !
        methodsOf<Date>(); // !
        export const run = (delegateToEach: any) => delegateToEach([]);`;
      expect(reported({ "src/main.ts": main }, "unresolved-marker")).to.equal(1);
    });

    it("warns of members that come from a wildcard declaration", () => {
      const main = `import { delegateTo, membersOf } from "ts-delegate-to";
        import Panel from "./Panel.vue";
        import type { Instance } from "./types.js";
        interface Extended extends Instance { more: 1 }
        declare const panel: InstanceType<typeof Panel>;
        membersOf<InstanceType<typeof Panel>>(); // !
        membersOf<Extended>(); // !
        export const inferred = delegateTo(panel); // !
        membersOf<InstanceType<typeof import("./job?worker").default>>();
        membersOf<{ panel: Instance }>();
        membersOf<Map<string, Instance>>();
        membersOf<Record<"a", Instance>>();
        export const typed = delegateTo<{ $el: object }>(panel);
        // ts-delegate-to-ignore wildcard-type
        membersOf<Instance>();`;
      const files = {
        "src/main.ts": main,
        "src/types.ts": `import type Panel from "./Panel.vue";\nexport type Instance = InstanceType<typeof Panel>;`,
        "src/shim.d.ts": `declare module "*.vue" { const component: new () => { $el: object }; export default component; }
          declare module "*?worker" { const worker: new () => { terminate(): void }; export default worker; }`,
      };
      expect(reported(files, "wildcard-type")).to.equal(0);
    });
  });
}
