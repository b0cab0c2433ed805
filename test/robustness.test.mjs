// Source as a watcher sees it while someone types, and input past the limits.
import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { expandedText } from "../dist/transformer/apply/expanded-text.js";
import { Workspace } from "../dist/transformer/workspace/workspace.js";
import { Project, readTree, root, under } from "./support/project.mjs";

const IMPORT = `import { delegateTo, delegateToEach, implement, intercept, membersOf } from "ts-delegate-to";\n`;
const HALF_TYPED = [
  `class A extends delegateTo<Date>("inner" { inner = new Date(); }`,
  `class A extends delegateTo() {}`,
  `class A extends delegateTo<>("") {}`,
  `class A extends delegateTo<A>("a") { a!: A; }`,
  `class A extends A { constructor() { super(); intercept<A>(this, { before() {} }); } }`,
  `class A extends Missing { constructor() { super(); intercept(this); delegateTo(this.); } }`,
  `class A { constructor() { delegateTo<Missing>(this.#nothing); implement(); delegateToEach(); } }`,
  `export default class { constructor() { intercept(this, { before: }); } }`,
  `export default class { constructor() { intercept(this, { before() {} }); } run() {} }`,
  `import type { Gone } from "./gone.js"; export const a = delegateTo<Gone>(gone, { flatten: "_" });`,
  `type Loop = Loop; type Knot = Pick<Knot, "a">; export const a = [membersOf<Loop>(), membersOf<Knot>(), membersOf()];`,
  `interface I extends J {} interface J extends I {} export const a = delegateTo<I>({});`,
  `export const a = delegateTo(a), b = delegateTo(...[]), c = intercept({}, { ...c });`,
  `export const a = { ...delegateTo<{ [missing]: 1 }>({}), ...implement<{ f(): void }>({ call }) };`,
  `export const a = intercept({ f() {} }, { before(); around: async function* () {}, after: class {} });`,
  `export const a = delegateTo<{ f(...a: any): void; g(...a): void }>(null!, { unwrap: (x: number) => x, names: { f } });`,
];

describe("half-typed source", () => {
  for (const [typescript, tool] of [
    [4, "ttsc"],
    [5, "tspc"],
    [7, "build"],
  ]) {
    it(`gets errors and no crash from ${tool} on ${typescript}`, () => {
      const files = Object.fromEntries(HALF_TYPED.map((source, index) => [`src/${index}.ts`, IMPORT + source]));
      const { status, output } = new Project({ typescript, files }).run(tool);
      expect(output)
        .to.include("ts-delegate-to(bad-source)")
        .and.not.match(/ts-delegate-to\(internal\)|\n +at .*:\d+/);
      expect(status, output).to.equal(2);
    });
  }

  for (const typescript of [5, 7]) {
    it(`never crashes a long-lived program on ${typescript}, whichever word is missing`, () => {
      const cases = readTree(path.join(root, "test/cases"));
      const project = new Project({ typescript, files: under("src", cases), options: { lib: ["es2015"] } });
      const workspace = new Workspace();
      let expanded = 0;
      try {
        for (const name of ["options.ts", "own-methods.ts", "super.ts"]) {
          const words = [...cases[name].matchAll(/\w+|\{[^{}\n]*\}|\([^()\n]*\)/g)].filter(
            (_, index) => index % 37 === 0,
          );
          for (const { 0: word, index } of words) {
            const text = cases[name].slice(0, index) + cases[name].slice(index + word.length);
            fs.writeFileSync(project.path(`src/${name}`), text);
            const expansion = workspace.expand(project.path(`src/${name}`), text)?.expansion;
            expect(
              expansion?.problems.filter(({ code }) => code === "internal") ?? [],
              `${name} without ${word} at ${index}`,
            ).to.deep.equal([]);
            if (expansion && expandedText(expansion).code !== text) expanded++;
          }
        }
      } finally {
        workspace.close();
      }
      expect(expanded).to.be.above(10);
    });
  }
});

describe("input past a limit", () => {
  const source = `${IMPORT}type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Wide<V> = Record<\`m\${Digit}\`, V>;
interface Endless { left: Endless; right: Endless }
export const many = delegateTo<Record<\`m\${Digit}\${Digit}\${Digit}\${Digit}\${0 | 1 | 2 | 3 | 4}\`, number>>({} as any);
export const bushy = delegateTo<Wide<Wide<Wide<Wide<Wide<Wide<Wide<Wide<Wide<number>>>>>>>>>>({} as any, { flatten: "_" });
export const endless = delegateTo<Endless>({} as any, { flatten: "_" });
export const positions = delegateTo<number[]>([], { indices: 4294967295 });`;

  for (const typescript of [5, 7]) {
    it(`is refused under a 512 MB heap on ${typescript}`, () => {
      const project = new Project({ typescript, files: { "src/main.ts": source } });
      const { status, output } = project.run("node", "--max-old-space-size=512", ...project.command("cli"), "check");
      expect([status, output.match(/ts-delegate-to\(too-large\)/g)?.length], output).to.deep.equal([1, 4]);
    });
  }
});
