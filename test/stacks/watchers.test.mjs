import { expect } from "chai";
import { GENERATIONS, grandparent } from "../support/family.mjs";
import { FAMILY, FILE, followEdits } from "../support/follow-edits.mjs";
import { webpackConfig } from "../support/hosts.mjs";
import { hosts, REGISTER, THREADED, TS_LOADER_10 } from "./hosts.mjs";
import { stackFor } from "./stack.mjs";

const webpackWatch = (config) => ({
  "watch.cjs": `require("webpack")(${webpackConfig(config)}).watch({}, (error, stats) => console.log(error ?? stats.toString("errors-only")));`,
});

const BUILDERS = {
  "tsup --watch src": { host: hosts.tsup, command: ["tsup", "--watch", "src"] },
  "tsdown --watch": { host: hosts.tsdown, command: ["tsdown", "--watch"], output: "out/main.mjs" },
  "rollup --watch, with @rollup/plugin-typescript": {
    host: hosts["@rollup/plugin-typescript"],
    command: ["rollup", "-c", "--watch"],
  },
  "webpack --watch, with ts-loader 10": {
    host: hosts["webpack, with ts-loader 10"],
    files: webpackWatch({ use: TS_LOADER_10() }),
    output: "out/main.cjs",
  },
  "webpack --watch, with thread-loader": {
    host: hosts["thread-loader"],
    files: webpackWatch(THREADED),
    output: "out/main.cjs",
  },
};

const RUNNERS = {
  "nest start --watch": [hosts["nest build"], "@nestjs/cli", "start", "--watch", "--preserveWatchOutput"],
  "bun --watch": [hosts["Bun's runtime"], "bun", "--watch", "--no-clear-screen", "src/main.ts"],
  "tsx watch": [
    { typescript: 7 },
    "tsx",
    "watch",
    "--clear-screen=false",
    "--include",
    "src",
    ...REGISTER,
    "src/main.ts",
  ],
};

const pause = (value) => new Promise((resolve) => setTimeout(resolve, 250, value));

describe("a type edit is followed by", () => {
  for (const [name, { host, files, command = ["node", "watch.cjs"], output = "out/main.js" }] of Object.entries(
    BUILDERS,
  )) {
    it(name, async () => {
      const project = stackFor(host, { ...FAMILY, ...files });
      const watcher = project.start(...command);
      // A tool starts to watch a little after it has written.
      const members = () => pause(project.run("node", output).stdout.trim());
      await followEdits(project, members, () => watcher.output).finally(() => watcher.stop());
    });
  }

  for (const [name, [host, ...command]] of Object.entries(RUNNERS)) {
    it(name, async () => {
      const project = stackFor(host, FAMILY);
      const watcher = project.start(...command);
      const members = () => pause(watcher.output.match(/^[a-z,]+$/gm)?.at(-1));
      await followEdits(project, members, () => watcher.output).finally(() => watcher.stop());
    });
  }

  it("Vitest's cache on disk", () => {
    const project = stackFor(
      { typescript: 7 },
      {
        ...FAMILY,
        "a.test.js": `import { test } from "vitest";\nimport "./src/main.ts";\ntest("loads", () => {});`,
        "vitest.config.js": `import delegate from "ts-delegate-to/vite";
        export default { plugins: [delegate()], test: { fsModuleCache: true, fsModuleCachePath: ".cache" } };`,
      },
    );
    for (const generation of GENERATIONS.slice(0, 3)) {
      project.write({ [FILE]: grandparent(generation) });
      expect(project.must("vitest", "run").split("\n")).to.include(generation.join());
    }
    expect(Object.values(project.tree(".cache")).join()).to.include("getOwnPropertyNames");
  });

  it("an incremental nest build", () => {
    const project = stackFor(hosts["nest build"], FAMILY);
    for (const generation of GENERATIONS) {
      project.write({ [FILE]: grandparent(generation) });
      expect(hosts["nest build"].run(project).output.trim()).to.equal(generation.join());
    }
  });
});
