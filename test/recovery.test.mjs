// A compiler that dies, a user who interrupts, and files that may not be touched.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { GENERATIONS, grandparent } from "./support/family.mjs";
import { FAMILY, FILE } from "./support/follow-edits.mjs";
import { hosts, projectFor } from "./support/hosts.mjs";
import { eventually, installed, Project } from "./support/project.mjs";

/** The ids of the TypeScript 7 servers that a process has started. */
function compilersOf(pid) {
  const lines = execFileSync("ps", ["-A", "-o", "ppid=,pid=,args="], { encoding: "utf8" }).split("\n");
  const rows = lines.map((line) => line.trim().split(/\s+/));
  return rows.filter((row) => Number(row[0]) === pid && row.includes("--api")).map((row) => Number(row[1]));
}

function killCompilerOf({ child }) {
  const compilers = compilersOf(child.pid);
  expect(compilers).to.have.length(1);
  process.kill(compilers[0], "SIGKILL");
}

describe("a compiler that dies is started again by", () => {
  for (const [name, host, command] of [
    ["the command's watcher", { typescript: 7 }, ["build", "--watch"]],
    ["a bundler's watcher", hosts.rolldown, ["node", installed("rolldown/bin/cli.mjs"), "-c", "--watch"]],
  ]) {
    it(name, async () => {
      const project = projectFor(host, FAMILY);
      const watcher = project.start(...command);
      try {
        for (const [index, members] of GENERATIONS.slice(0, 3).entries()) {
          if (index > 0) killCompilerOf(watcher);
          // A watcher may not be listening yet, so the edit is repeated.
          await eventually(async () => {
            if (index > 0) project.write({ [FILE]: grandparent(members) });
            await new Promise((resolve) => setTimeout(resolve, 500));
            expect(project.run("node", "out/main.js").stdout.trim()).to.equal(members.join());
          });
        }
        expect(watcher.output).to.not.match(/\n +at |ts-delegate-to\(/);
      } finally {
        await watcher.stop();
      }
    });
  }

  it("a busy thread, which has not been told of its end", () => {
    const script = `const { Workspace } = require(${JSON.stringify(installed("../dist/transformer/workspace/workspace.js"))});
      const { execFileSync } = require("child_process"), fs = require("fs"), workspace = new Workspace();
      const expand = (name) => workspace.expand(name, fs.readFileSync(name, "utf8")).expansion.problems.length;
      expand("src/wrapper.ts");
      for (const pid of (${compilersOf})(process.pid)) process.kill(pid, "SIGKILL");
      console.log(expand("src/other.ts"));`;
    const project = new Project({ typescript: 7, files: { ...FAMILY, "src/other.ts": FAMILY["src/wrapper.ts"] } });
    expect(project.run("node", "-e", script).output).to.equal("0\n");
  });
});

describe("a process has one compiler", () => {
  const count = `declare const require: any, process: any;
    const { execFileSync } = require("child_process");
    export const count = () => console.log("compilers " + (${compilersOf})(process.pid).length);`;

  it("for all of Jest's test files", () => {
    const test = (name) => [
      `src/${name}.test.ts`,
      `import "./main.js";\nimport { count } from "./count.js";\nit("counts", count);`,
    ];
    const project = projectFor(hosts.jest, {
      ...FAMILY,
      ...Object.fromEntries(["a", "b", "c"].map(test)),
      "src/count.ts": count,
    });
    const { output } = project.run("node", installed("jest/bin/jest.js"), "--runInBand");
    expect([...new Set(output.match(/compilers \d+/g))]).to.deep.equal(["compilers 1"]);
  });

  it("for import and require", () => {
    const files = {
      ...FAMILY,
      "src/count.cts": count,
      "src/start.cts": `import { count } from "./count.cjs";\nvoid import("./main.js").then(count);`,
    };
    const project = new Project({ typescript: 7, files });
    expect(project.must("node", "--import", "ts-delegate-to/register", "src/start.cts")).to.equal(
      "first\ncompilers 1\n",
    );
  });
});

describe("Ctrl-C prints no stack", () => {
  const source = `import { delegateTo } from "ts-delegate-to";\nexport const view = delegateTo<HTMLElement>(document.body);`;
  const files = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`src/${index}.ts`, source]));

  for (const args of [[], ["--watch"]]) {
    it(`in build ${args.join(" ")}`, async () => {
      const project = new Project({ typescript: 7, files, options: { lib: ["es2022", "dom"] } });
      const running = project.start("build", ...args);
      await eventually(() => expect(compilersOf(running.child.pid)).to.have.length(1));
      if (args.length === 0) await eventually(() => project.read("out/0.js"));
      expect(await running.stop("SIGINT")).to.not.equal(0);
      expect(running.output.replace(/.*Starting compilation.*/, "").trim()).to.equal("");
    });

    it(`while the compiler waits for our answer about a file, in build ${args.join(" ")}`, async () => {
      // The first reads are of the configuration. The later ones, of the program, are on threads that do not recover.
      const interrupt = `const fs = require("fs"), { writeSync } = fs;
        let reads = 0;
        fs.writeSync = (...args) => {
          if (Buffer.from(args[1]).subarray(0, 16).includes("readFile") && ++reads === 5) {
            process.kill(0, "SIGINT");
            Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
          }
          return writeSync(...args);
        };`;
      const project = new Project({ typescript: 7, files: { ...FAMILY, "interrupt.cjs": interrupt } });
      const [, ...command] = project.invocation("build");
      const running = project.start("node", "--require", "./interrupt.cjs", ...command, ...args);
      expect(await running.closed).to.not.equal(0);
      expect(running.output.replace(/.*Starting compilation.*/, "").trim()).to.equal("");
    });
  }
});

describe("a user without the right to", () => {
  /** Root may do anything, so it gives up those rights for the tool. */
  function restricted() {
    const project = new Project({ typescript: 7, files: FAMILY });
    const invocation = project.invocation.bind(project);
    const dropped = ["setpriv", "--bounding-set=-dac_override,-dac_read_search", "--inh-caps=-all"];
    if (process.getuid() === 0) project.invocation = (tool) => [...dropped, ...invocation(tool)];
    return project;
  }

  it("write the output is told so, with no stack", () => {
    const project = restricted();
    project.must("build");
    project.write({ [FILE]: grandparent(GENERATIONS[1]) });
    fs.chmodSync(project.path("out/wrapper.js"), 0o444);
    const { status, output } = project.run("build");
    expect(output)
      .to.match(/wrapper\.js cannot be written \(EACCES\)/)
      .and.not.match(/\n +at /);
    expect(status).to.not.equal(0);
  });

  it("read a folder can watch beside it, and gets a sentence for a project in it", async () => {
    const project = restricted();
    const folder = project.path("data");
    fs.mkdirSync(folder, { mode: 0 });
    const watcher = project.start("build", "--watch");
    try {
      await eventually(() => expect(watcher.output).to.include("Found 0 errors"));
      project.write({ [FILE]: grandparent(GENERATIONS[1]) });
      await eventually(() => expect(project.read("out/wrapper.js")).to.include("second"));
      expect(project.run("build", "-p", path.join(folder, "app")).output).to.match(/^ts-delegate-to: .*\n$/);
    } finally {
      await watcher.stop("SIGTERM");
      fs.chmodSync(folder, 0o700);
    }
  });
});
