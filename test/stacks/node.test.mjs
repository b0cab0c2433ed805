// `/register` on each Node, by itself and beside tsx.
import { expect } from "chai";
import { FAMILY, followEdits } from "../support/follow-edits.mjs";
import { REGISTER } from "./hosts.mjs";
import { Stack } from "./stack.mjs";

const names = (name) =>
  `import { membersOf } from "ts-delegate-to";\nexport const [${name}] = membersOf<{ ${name}: 1 }>();`;
const SOURCES = {
  "src/main.ts": `import { alias } from "@/alias.js";
import { hash } from "#src/hash.js";
import { index } from "./folder/inside.js";
import { script } from "./script.js";
import { common } from "./common.cjs";
declare const console: { log(...values: unknown[]): void };
void import("./later.mjs").then(({ later }) => console.log(alias, hash, index, script, common, later));`,
  "src/alias.ts": names("alias"),
  "src/hash.ts": names("hash"),
  "src/folder.ts": `export const index = "sibling";`,
  "src/folder/index.ts": names("index"),
  "src/folder/inside.ts": `export { index } from ".";`,
  "src/common.cts": names("common"),
  "src/later.mts": names("later"),
};
const SCRIPTS = {
  module: `import { delegateTo } from "ts-delegate-to";\nexport const { script } = delegateTo({ script: "script" });`,
  commonjs: `const { delegateTo } = require("ts-delegate-to");\nexports.script = delegateTo({ script: "script" }).script;`,
};
const PRINTED = "alias hash index script common later\n";

for (const node of [20, 22.12, 22, 24, 26]) {
  describe(`register on Node ${node}`, () => {
    const create = (type, typescript = 7) =>
      new Stack({
        node,
        typescript,
        options: { allowJs: true, paths: { "@/*": ["./src/*"] } },
        files: {
          ...SOURCES,
          "src/script.js": SCRIPTS[type],
          "package.json": { type, imports: { "#src/*": "./src/*" } },
        },
      });

    for (const type of ["module", "commonjs"]) {
      it(`resolves and compiles as ${type}, and prints nothing else`, () => {
        expect(create(type).run("node", ...REGISTER, "src/main.ts").output).to.equal(PRINTED);
      });

      it(`runs beside tsx as ${type}`, () => {
        const project = create(type);
        expect(project.must("tsx", ...REGISTER, "src/main.ts")).to.equal(PRINTED);
      });
    }

    it("runs on TypeScript 6, and with --require", () => {
      expect(create("module", 6).run("node", ...REGISTER, "src/main.ts").output).to.equal(PRINTED);
      expect(create("commonjs").must("node", "--require", REGISTER[1], "src/main.ts")).to.equal(PRINTED);
    });

    it("restarts under --watch after a type edit", async () => {
      const project = new Stack({ node, typescript: 7, files: FAMILY });
      const watcher = project.start("node", "--watch", ...REGISTER, "src/main.ts");
      const members = () => [...watcher.output.matchAll(/([a-z,]+)\n.*Completed running/g)].at(-1)?.[1];
      // The program prints the error, and the watcher says this once it has taken in what the program told it.
      const errors = () => (watcher.output.includes("Failed running") ? watcher.output : "");
      await followEdits(project, members, errors).finally(() => watcher.stop());
    });
  });
}
