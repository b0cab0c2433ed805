// One set of assertions over every host, each with the real tool.
import { stripVTControlCharacters } from "node:util";
import { expect } from "chai";

const SOURCES = {
  "src/barrel.ts": `export { delegateTo as forward } from "ts-delegate-to";\n`,
  "src/store.ts": `export interface Store { get(key: string): number; readonly size: number }\n`,
  "src/wrapper.ts": `import { forward } from "./barrel.js";
import type { Store } from "./store.js";
export class Wrapper extends forward<Store>("inner") {
  inner = { size: 2, get: (key: string) => key.length };
  fail(): never {
    throw new Error("from the wrapper");
  }
}
`,
  "src/main.ts": `import { intercept } from "ts-delegate-to";
import { Wrapper } from "./wrapper.js";
declare const console: { log(value: unknown): void };
const names: string[] = [];
const traced = intercept(new Wrapper(), { before: (call) => { names.push(call.name); } });
console.log("result " + [traced.get("abc"), traced.size, names].join());
// FAIL
`,
};

export function describeHost(name, host, projectFor) {
  describe(`${name}, on TypeScript ${host.typescript}`, () => {
    const run = (changes) => {
      const { status, output } = host.run(projectFor(host, { ...SOURCES, ...changes }));
      return { status, output: stripVTControlCharacters(output) };
    };

    it("builds, runs and exits", () => {
      const { status, output } = run();
      expect(output).to.include("result 3,2,get");
      expect(status, output).to.equal(0);
    });

    it("fails with a located error", () => {
      const { status, output } = run({ "src/wrapper.ts": SOURCES["src/wrapper.ts"].replace('"inner"', '"iner"') });
      expect(status).to.not.equal(0);
      expect(output)
        .to.include('ts-delegate-to(bad-target): The class has no field "iner"')
        .and.match(/wrapper\.ts[(:]3[,:]4[45]\b/);
    });

    it("shows a located warning, and still builds", () => {
      const warned = `intercept({ isAdmin: () => false }, { around: async (call) => call.proceed() }).isAdmin();`;
      const { status, output } = run({ "src/main.ts": SOURCES["src/main.ts"].replace("// FAIL", warned) });
      expect(output)
        .to.match(/ts-delegate-to\(async-around\): .*"isAdmin"/)
        .and.match(/main\.ts[(:]7[,:][01]\b/)
        .and.include("result 3,2,get");
      expect(status, output).to.equal(0);
    });

    if (host.readsNoSourceMaps) return;
    it("maps a stack trace to the lines as written", () => {
      const { output } = run({ "src/main.ts": SOURCES["src/main.ts"].replace("// FAIL", "traced.fail();") });
      expect(output).to.match(/from the wrapper[^]*wrapper\.ts:6:[^]*main\.ts:5:[^]*main\.ts:7:/);
    });
  });
}
