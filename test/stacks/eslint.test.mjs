import { expect } from "chai";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import delegate from "../../dist/src/eslint.js";
import { eventually, Project } from "../support/project.mjs";

const pairOf = (marker) => `import { delegateTo } from "ts-delegate-to";
import type { Clock } from "./clock.js";
export const view = delegateTo<Clock>(new Date());
export interface Session extends Clock {}
export class Session {
  constructor(readonly started: Date) {
    ${marker}
  }
}
export interface Plain extends Clock {}
export class Plain { present = 1 }
`;
const MARKED = pairOf("delegateTo<Clock>(this.started);");

for (const typescript of [6, 7]) {
  describe(`the ESLint plugin, on TypeScript ${typescript}`, () => {
    let project, eslint;
    const lint = async (text, file = "src/main.ts") => {
      const [{ messages }] = await eslint.lintText(text, { filePath: project.path(file) });
      return messages.map(
        ({ line, column, severity, ruleId, message }) =>
          `${line}:${column} ${severity} ${/^ts-delegate-to\((.*?)\)/.exec(message)?.[1] ?? ruleId.split("/").at(-1)}`,
      );
    };
    const OF_PLAIN = [
      "10:18 2 no-empty-object-type",
      "10:18 2 no-unsafe-declaration-merging",
      "11:14 2 no-unsafe-declaration-merging",
    ];

    before(() => {
      project = new Project({
        typescript,
        files: { "src/main.ts": MARKED, "src/clock.ts": "export interface Clock { getTime(): number }" },
      });
      const overrideConfig = [
        ...tseslint.configs.strict,
        { rules: { "no-unused-private-class-members": "error" } },
        delegate.configs.recommended,
      ];
      eslint = new ESLint({ cwd: project.dir, overrideConfigFile: true, overrideConfig });
    });

    it("excuses the pair of a class with a marker, and of no other", async () => {
      expect(await lint(MARKED)).to.have.members(OF_PLAIN);
      expect(await lint(pairOf("// No marker."))).to.have.length(6);
    });

    it("reports an error in text that is not saved, in a file that is not there yet too", async () => {
      const text = `\uFEFFimport { delegateTo } from "ts-delegate-to";\r\nexport class A extends delegateTo<Date>("#dat") { #date = new Date(); }`;
      expect(await lint(text, "src/new.ts")).to.deep.equal([
        "2:41 2 bad-target",
        "2:51 2 no-unused-private-class-members",
      ]);
      expect(await lint(text.replace('"#dat"', '"#date"'), "src/new.ts")).to.deep.equal([]);
    });

    it("reports a warning as a warning", async () => {
      const text = `import { intercept } from "ts-delegate-to";\nexport const a = intercept({ read: () => 1 }, { around: async (call) => call.proceed() });`;
      expect(await lint(text, "src/warned.ts")).to.deep.equal(["2:18 1 async-around"]);
    });

    it("follows an edit to a type in another file", async () => {
      await lint(MARKED);
      project.write({ "src/clock.ts": "export type Clock = any;" });
      await eventually(async () => expect(await lint(MARKED)).to.include("3:21 2 unknown-members"), 5000);
    });

    it("tells of a tsconfig that cannot be read", async () => {
      project.write({ "broken/tsconfig.json": "{ ]" });
      expect(await lint(MARKED, "broken/main.ts")).to.include("1:1 2 markers");
    });
  });
}
