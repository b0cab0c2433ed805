// A program of only what the markers need must know all that a program of every file does.
import { expect } from "chai";
import { Workspace } from "../dist/transformer/workspace/workspace.js";
import { Project } from "./support/project.mjs";

const global = (body) => `export {};\ndeclare global { ${body} }\n`;
const MAIN = `import { membersOf } from "ts-delegate-to";
declare global { interface Known { own: 1 } }
export const names = [membersOf<Known>(), membersOf<typeof client>(), membersOf<ReturnType<Merged["pick"]>>()];
`;
const FILES = {
  "src/main.ts": MAIN,
  "src/a.ts": `import "zed";\nimport "abc";\nimport "./z.js";\n`,
  "node_modules/zed/index.d.ts": global("var client: { first: 1 }"),
  "node_modules/abc/index.d.ts": global("var client: { second: 1 }"),
  "src/y.ts": global("interface Merged { pick(a: string): { y: 1 } }"),
  "src/z.ts": global("interface Merged { pick(a: number): { z: 1 } }"),
  "src/comment.js": `/** @import {} from "documented" */\nimport "./a.js";\n`,
  "node_modules/documented/index.d.ts": global("interface Known { byComment: 1 }"),
  "src/alias.ts": "import Collator = Intl.Collator;\ninterface Known { byAlias: Collator }\n",
  "src/namespace.ts": "namespace Inner // a comment\n{\nexport const a = 1;\n}\ninterface Known { byNamespace: 1 }\n",
  "src/lib.ts": "export {};\n",
  "src/lib/dot.ts": `import ".";\n`,
  "src/lib/index.ts": global("interface Known { byFolder: 1 }"),
  "src/licence.ts": `${"// a line\r\n/* and */\r\n".repeat(200)}export const from = 1;\r\n`,
  "src/asset.ts": `export const asset = Array.from("${"A".repeat(12_000_000)}");\n`,
  "tsconfig.json": {
    compilerOptions: {
      module: "esnext",
      moduleResolution: "bundler",
      allowJs: true,
      noEmit: true,
      types: [],
      lib: ["es2022"],
    },
    include: ["src"],
    exclude: ["src/lib/index.ts"],
  },
};

for (const typescript of [5, 7]) {
  it(`a small program has every global, in the order of the whole one, on TypeScript ${typescript}`, () => {
    const project = new Project({ typescript, files: FILES });
    const [small, whole] = [false, true].map((isWhole) => {
      const workspace = new Workspace({ isWhole, cache: false });
      const compiled = workspace.compile(project.path("src/main.ts"), MAIN);
      const files = compiled.programFiles();
      workspace.close();
      return { code: compiled.code, hasPlain: files.includes(project.path("src/licence.ts")) };
    });
    expect([small, whole.hasPlain]).to.deep.equal([{ code: whole.code, hasPlain: false }, true]);
    expect(whole.code).to.include(`["byAlias", "byComment", "byFolder", "byNamespace", "own"], ["first"], ["y"]`);
  });
}
