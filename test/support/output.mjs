// What must stay as it is in a user's build, and the files as people save them.
import { expect } from "chai";
import { BASE_OPTIONS, Project } from "./project.mjs";

const SOURCE = `/** The file's header. */
import { delegateTo, intercept, type Named } from "ts-delegate-to";
export interface Engine { start(key: string): void; readonly name: string }

/** Größe 😀, a documented class. */
export class Car extends delegateTo<Engine>("engine") {
  constructor(protected engine: Engine) {
    super();
    // Above the marker.
    intercept<Pick<Car, "honk">>(this, {
      before: (call) => { if (call.args[0] === "hook") throw new Error("in the hook"); },
    }); // Beside the marker.
  }
  honk(sound: string) {
    // Inside the method.
    throw new Error(sound);
  }
}
export const list: Named<number[]> = /* 😀 */ delegateTo([1]); export const spread = { /* On a property. */ a: 1, ...delegateTo(new Date()) };
declare const console: { log(value: unknown): void };
const car = new Car({ name: "", start() { throw new Error("in the target"); } });
for (const fail of [() => car.start(""), () => car.honk("hook"), () => car.honk("body")]) {
  try { fail(); } catch (error) { console.log((error as Error).stack!.match(/main\\.ts:\\d+/g)!.slice(0, 2).join()); }
}
`;
const LINES = "main.ts:21,main.ts:6\nmain.ts:11,main.ts:22\nmain.ts:16,main.ts:22\n";

export function describeOutput(typescript, tool) {
  describe(`the output of ${tool} on TypeScript ${typescript}`, () => {
    const built = (options, files = { "src/main.ts": SOURCE }, folder = undefined) => {
      const project = new Project({ typescript, options, files, folder });
      project.must(tool);
      return project;
    };
    const traced = (project) => project.must("node", "--enable-source-maps", "out/main.js");

    it("has the declarations of a plain build, and leaves unmarked files as they are", () => {
      const project = built(
        { declaration: true, declarationMap: true },
        { "src/main.ts": SOURCE, "src/plain.ts": "// Plain.\nexport const intercept = 1;" },
      );
      const { "main.js": ours, ...rest } = project.tree();
      project.must("tsc");
      const { "main.js": theirs, ...expected } = project.tree();
      expect(rest).to.deep.equal(expected);
      expect(ours).to.not.equal(theirs);
    });

    it("keeps each comment once", () => {
      const output = built({}).read("out/main.js");
      for (const comment of [
        "The file's header",
        "a documented class",
        "Above the marker",
        "Beside the marker",
        "Inside the method",
        "On a property",
      ]) {
        expect(output.split(comment), comment).to.have.length(2);
      }
    });

    it("maps a stack trace to the lines as written, with a map file and inline", () => {
      const project = built({ sourceMap: true, inlineSources: true });
      expect(traced(project)).to.equal(LINES);
      expect(JSON.parse(project.read("out/main.js.map"))).to.deep.include({
        sources: ["../src/main.ts"],
        sourcesContent: [SOURCE],
      });
      expect(traced(built({ inlineSourceMap: true }))).to.equal(LINES);
    });

    it("keeps a module a module when its only import goes", () => {
      const project = built(
        { module: "es2022", moduleResolution: typescript < 6 ? "node" : "bundler" },
        { "src/main.ts": `import { membersOf } from "ts-delegate-to";\nmembersOf<{ a: 1 }>();` },
      );
      expect(project.read("out/main.js").trim()).to.equal('["a"];\nexport {};');
    });

    it("is the same in another folder, with spaces and accents in its name", () => {
      const options = { sourceMap: true, declaration: true };
      expect(built(options, undefined, "mon projet été").tree()).to.deep.equal(built(options).tree());
    });

    it("reads a byte-order mark, CRLF, UTF-16, a shebang, and a tsconfig with comments and extends", () => {
      const crlf = SOURCE.replaceAll("\n", "\r\n");
      const variants = {
        bom: `\uFEFF${crlf}`,
        little: Buffer.from(`\uFEFF${SOURCE}`, "utf16le"),
        big: Buffer.from(`\uFEFF${crlf}`, "utf16le").swap16(),
        shebang: SOURCE.replace(/.*/, "#!/usr/bin/env node"),
      };
      const project = built(
        {},
        {
          ...Object.fromEntries(Object.entries(variants).map(([name, content]) => [`src/${name}/main.ts`, content])),
          "base.json": { compilerOptions: BASE_OPTIONS },
          "tsconfig.json": `\uFEFF// A comment.\n{ "extends": "./base.json", "compilerOptions": { "sourceMap": true, }, "include": ["src",], }`,
        },
      );
      for (const name of Object.keys(variants))
        expect(project.must("node", "--enable-source-maps", `out/${name}/main.js`), name).to.equal(LINES);
      expect(project.read("out/shebang/main.js")).to.match(/^#!/);
    });

    it("counts the column of an error in UTF-16 units", () => {
      const line = `/* é😀 */ export const bad = delegateTo<any>({});`;
      const project = new Project({
        typescript,
        files: { "src/main.ts": `\uFEFFimport { delegateTo } from "ts-delegate-to";\r\n${line}` },
      });
      expect(project.run(tool).output).to.include(`src/main.ts(2,${line.indexOf("delegateTo") + 1})`);
    });

    it("writes nothing under noEmitOnError, and reports under emitDeclarationOnly", () => {
      const files = { "src/main.ts": SOURCE.replace('("engine")', '("engin")'), "src/plain.ts": "export {};" };
      const project = new Project({ typescript, files, options: { noEmitOnError: true } });
      expect(project.run(tool).output.match(/bad-target/g)).to.have.length(1);
      expect(project.tree()).to.deep.equal({});
      expect(new Project({ typescript, files }).run(tool, "--declaration", "--emitDeclarationOnly").output).to.include(
        "bad-target",
      );
      expect(new Project({ typescript, files }).run(tool, "--noEmit").output).to.include("bad-target");
    });
  });
}
