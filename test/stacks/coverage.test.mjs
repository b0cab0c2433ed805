import { expect } from "chai";
import { JEST_CONFIG } from "../support/hosts.mjs";
import { installed } from "../support/project.mjs";
import { REGISTER } from "./hosts.mjs";
import { Stack } from "./stack.mjs";

const SOURCE = `import { delegateTo, intercept } from "ts-delegate-to";
class Job {
  #log: string[] = [];
  inner = new Date();
  constructor() {
    delegateTo<Pick<Date, "getTime" | "getDay">>(this.inner);
    intercept<Pick<Job, "used" | "unused">>(this, {
      before: (call) => {
        this.#log.push(call.name); // ran
      },
      after(call) {
        void [call.name].join(); // ran
      },
      onError: (_, error) => {
        throw error; // hook that never ran
      },
    });
  }
  used() {
    return 1; // ran
  }
  unused() {
    return 2; // never ran
  }
}
new Job().used(); // ran
`;

const linesWith = (pattern) => SOURCE.split("\n").flatMap((line, index) => (pattern.test(line) ? [index + 1] : []));

function expectCoverage(project, missed) {
  const [record] = /SF:\S*main\.ts[^]*?end_of_record/.exec(project.read("coverage/lcov.info"));
  const uncovered = [...record.matchAll(/^DA:(\d+),0$/gm)].map(([, line]) => Number(line));
  expect(uncovered).to.include.members(linesWith(missed));
  expect(uncovered.filter((line) => linesWith(/\/\/ ran|delegateTo</).includes(line))).to.deep.equal([]);
}

describe("coverage is of the lines as written, in", () => {
  const create = (typescript, files, type) =>
    new Stack({ typescript, type, options: { sourceMap: true }, files: { "src/main.ts": SOURCE, ...files } });

  for (const typescript of [7, 6]) {
    it(`c8, on what the command builds with ${typescript}`, () => {
      const project = create(typescript);
      project.must("build");
      project.must("c8", "--reporter", "lcovonly", "node", "out/main.js");
      expectCoverage(project, /\/\/ never ran/);
    });
  }

  it("c8, with register", () => {
    const project = create(7);
    project.must("c8", "--reporter", "lcovonly", "node", ...REGISTER, "src/main.ts");
    expectCoverage(project, /never ran/);
  });

  it("Vitest", () => {
    const project = create(7, {
      "a.test.js": `import { test } from "vitest";\nimport "./src/main.ts";\ntest("loads", () => {});`,
      "vitest.config.js": `import delegate from "ts-delegate-to/vite";\nexport default { plugins: [delegate()] };`,
    });
    project.must("vitest", "run", "--coverage", "--coverage.reporter", "lcovonly");
    expectCoverage(project, /never ran/);
  });

  it("Jest", () => {
    const files = { "jest.config.json": JEST_CONFIG, "a.test.ts": `import "./src/main.js";\nit("loads", () => {});` };
    const project = create(7, files, "commonjs");
    project.must("node", installed("jest/bin/jest.js"), "--coverage", "--coverageReporters", "lcovonly");
    expectCoverage(project, /never ran/);
  });
});
