// What the command does on every TypeScript.
import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { BASE_OPTIONS, Project } from "./project.mjs";

export const GOOD = `import { delegateTo } from "ts-delegate-to";
declare const console: { log(value: unknown): void };
export class Clock extends delegateTo<Pick<Date, "getTime">>("date") { date = new Date(5); }
console.log(new Clock().getTime());
`;
const BAD = GOOD.replace('("date")', '("dat")');
const ONE_LINE =
  /^src\/main\.ts\(3,62\): error TS990002: ts-delegate-to\(bad-target\): The class has no field "dat"\. Did you mean "date"\?\n$/;

export function describeCommand(typescript) {
  describe(`the command on TypeScript ${typescript}`, () => {
    const create = (main, options, files) =>
      new Project({
        typescript,
        options: { plugins: undefined, ...options },
        files: { "src/main.ts": main, "src/other.ts": "export {};", ...files },
      });

    it("builds with no plugin entry, and takes -p and compiler options", () => {
      const project = create(GOOD);
      fs.renameSync(project.path("tsconfig.json"), project.path("app.json"));
      project.must("build", "-p", "app.json", "--outDir", "lib", "--sourceMap");
      expect(Object.keys(project.tree("lib"))).to.deep.equal(["main.js", "main.js.map", "other.js", "other.js.map"]);
      expect(project.must("node", "lib/main.js")).to.equal("5\n");
    });

    it("builds files that are named on the command line", () => {
      const project = create(GOOD.replace(/declare.*/, ""));
      project.remove("tsconfig.json");
      project.must("build", "src/main.ts", "--outDir", "out", "--module", "nodenext", "--target", "es2022");
      expect(project.must("node", "out/main.js")).to.equal("5\n");
    });

    it("has tsc's messages and exit codes", () => {
      const project = create(`${GOOD}new Clock().getTime("extra");\n`);
      for (const args of [[], ["--noEmit"], ["--noEmitOnError"], ["--pretty"], ["--nonsense"], ["--showConfig"]]) {
        expect(project.run("build", ...args), args.join()).to.deep.equal(project.run("tsc", ...args));
      }
    });

    it("gives our errors the exit codes of a type error, in one line", () => {
      const project = create(BAD);
      const reference = create(`${GOOD}new Clock().getTime("extra");\n`);
      for (const args of [["--noEmit"], ["--noEmitOnError"], []]) {
        const { status, output } = project.run("build", ...args);
        expect(output).to.match(ONE_LINE);
        expect(status, args.join()).to.equal(reference.run("tsc", ...args).status);
        expect(Object.keys(project.tree()).length).to.equal(args.length > 0 ? 0 : 2);
      }
    });

    it("checks without writing, and shows a code frame when pretty", () => {
      expect(create(GOOD).run("cli", "check")).to.include({ status: 0, output: "" });
      const project = create(BAD);
      const { status, output } = project.run("cli", "check");
      expect([status, project.tree()]).to.deep.equal([1, {}]);
      expect(output).to.match(ONE_LINE);
      for (const command of ["check", "build"]) {
        expect(project.run("cli", command, "--pretty").output)
          .to.include("\u001b[91m")
          .and.include("~~~~~")
          .and.include("class Clock");
      }
    });

    it("prints what the markers become", () => {
      const project = create(GOOD);
      const printed = project.must("cli", "expand", "src/main.ts");
      expect(printed)
        .to.include("getTime(): number {\n    return this.date.getTime();\n  }")
        .and.not.include("delegateTo");
      expect(project.must("cli", "expand")).to.equal(`// ${path.join("src", "main.ts")}\n${printed}\n`);
    });

    it("builds referenced projects, and under noEmitOnError only those that are sound", () => {
      const config = (name, references = []) => ({
        compilerOptions: {
          ...BASE_OPTIONS,
          plugins: undefined,
          composite: true,
          noEmitOnError: true,
          rootDir: ".",
          outDir: `../out/${name}`,
        },
        references,
      });
      const project = create(
        "",
        {},
        {
          "tsconfig.json": { files: [], references: [{ path: "app" }] },
          "lib/tsconfig.json": config("lib"),
          "lib/index.ts": GOOD,
          "app/tsconfig.json": config("app", [{ path: "../lib" }]),
          "app/index.ts": `import "../lib/index.js";\n${BAD}`,
        },
      );
      expect(project.run("cli", "check").output.match(/bad-target/g)).to.have.length(1);
      expect(project.run("build", "-b").output).to.include("app/index.ts(4,62)");
      expect(project.tree()).to.have.property("lib/index.js").and.not.include("delegateTo");
      expect(project.tree()).to.not.have.property("app/index.js");
      project.write({ "app/index.ts": `import "../lib/index.js";\n${GOOD}` });
      project.must("build", "-b");
      expect(project.must("node", "out/app/index.js")).to.equal("5\n5\n");
    });

    it("says in one sentence that a tsconfig is missing or broken", () => {
      const project = create(GOOD);
      const sentences = (pattern) => {
        for (const command of ["build", "check"]) {
          const { status, output } = project.run("cli", command);
          expect([status, output.trim().split("\n").length], output).to.deep.equal([1, 1]);
          expect(output).to.match(pattern);
        }
      };
      project.write({ "tsconfig.json": '{ "compilerOptions": { "strict" true' });
      sentences(/tsconfig\.json cannot be used/);
      project.write({ "tsconfig.json": { extends: "./nowhere.json" } });
      sentences(/cannot be used.*nowhere\.json/);
      project.remove("tsconfig.json");
      sentences(/There is no tsconfig\.json/);
    });
  });
}
