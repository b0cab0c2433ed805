import { expect } from "chai";
import { describeOutput } from "./support/output.mjs";
import { Project } from "./support/project.mjs";

describeOutput(7, "build");

describe("generated code", () => {
  const expanded = (source) =>
    new Project({
      typescript: 7,
      files: { "src/main.ts": `import { delegateTo, implement, intercept } from "ts-delegate-to";\n${source}` },
    })
      .must("cli", "expand", "src/main.ts")
      .replace(/\s+/g, " ");

  it("has the declared parameter names, and no rest for an exact signature", () => {
    const code = expanded(
      `export class W extends delegateTo<{ put(key: string, value: number): void }>("inner") { inner: any; }`,
    );
    expect(code).to.include("put(key: string, value: number): void { return this.inner.put(key, value); }");
  });

  it("makes no call object, array or closure for a hook that needs none, and drops dead branches", () => {
    const code = expanded(`
      declare const store: { get(key: string): number; put(key: string, value: number): void }, log: (...all: unknown[]) => void;
      export const view = intercept(store, {
        before: (call) => { if (call.name === "put") log("write", call.args[1]); else log(call.name); },
        around: (call) => { try { return call.proceed(); } finally { log(); } },
      });`);
    expect(code).to.include(
      'get(key: string): number { log("get"); try { return target.get(key); } finally { log(); } }',
    );
    expect(code).to.include(
      'put(key: string, value: number): void { log("write", value); try { return target.put(key, value); } finally { log(); } }',
    );
  });

  it("leaves a simple own body in its method", () => {
    const code = expanded(
      `export class C { n = 0; constructor() { intercept<C>(this, { before: () => { this.n++; } }); } add(a: number) { return a + 1; } }`,
    );
    expect(code).to.include("add(a: number): number { this.n++; return a + 1; }");
  });
});

describe("with another transformer", () => {
  const upperCase = `module.exports = (_, __, { ts }) => (context) => (file) => {
    const visit = (node) => ts.isStringLiteral(node) && node.text === "shout" ? context.factory.createStringLiteral("SHOUT") : ts.visitEachChild(node, visit, context);
    return visit(file);
  };`;
  const main = `import { implement } from "ts-delegate-to";
    declare const console: any;
    console.log(implement<{ say(): string }>({ call: (call) => call.name + ["shout"][0] }).say(), "shout");`;
  const [ours, theirs] = [{ transform: "ts-delegate-to/transformer" }, { transform: "./upper.cjs" }];

  for (const [order, plugins] of Object.entries({
    "after us": [ours, theirs],
    "before us": [theirs, ours],
    "and us twice": [ours, theirs, ours],
  })) {
    it(`keeps the work of both: ${order}`, () => {
      const project = new Project({
        typescript: 5,
        options: { plugins },
        files: { "src/main.ts": main, "upper.cjs": upperCase },
      });
      project.must("tspc");
      expect(project.must("node", "out/main.js")).to.equal("saySHOUT SHOUT\n");
    });
  }
});
