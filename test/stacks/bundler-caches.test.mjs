// A type-only file is in no bundler's module graph. Every watcher and cache must still follow its edits.
import { expect } from "chai";
import { GENERATIONS, grandparent } from "../support/family.mjs";
import { FAMILY, FILE, followAugmentations, followEdits, followServedEdits } from "../support/follow-edits.mjs";
import { hosts, projectFor, SWC, TRANSPILE_ONLY, webpackConfig } from "../support/hosts.mjs";
import { installed } from "../support/project.mjs";

const create = (host, files) => projectFor(host, { ...FAMILY, ...files });

const webpackWatch = (bundler, config) => ({
  "watch.cjs": `require("${bundler}")(${webpackConfig(config)}).watch({}, (error, stats) => console.log(error ?? stats.toString("errors-only")));`,
});

const WATCHERS = {
  "vite build --watch": { host: hosts.vite, args: [installed("vite/bin/vite.js"), "build", "--watch"] },
  "rollup --watch": { host: hosts.rollup, args: [installed("rollup/dist/bin/rollup"), "-c", "--watch"] },
  "rolldown --watch": { host: hosts.rolldown, args: [installed("rolldown/bin/cli.mjs"), "-c", "--watch"] },
  "an esbuild context that watches": {
    host: hosts.esbuild,
    files: {
      "watch.cjs": `const options = { entryPoints: ["src/main.ts"], bundle: true, outdir: "out", plugins: [require("ts-delegate-to/esbuild")()] };
        require("esbuild").context(options).then((context) => context.watch());`,
    },
  },
  "webpack --watch": {
    host: hosts["webpack, with a transpile-only ts-loader"],
    files: webpackWatch("webpack", { use: TRANSPILE_ONLY }),
    output: "out/main.cjs",
  },
  "webpack --watch, checking types": {
    host: hosts["webpack, with a ts-loader that checks types"],
    files: webpackWatch("webpack", { use: `loader: "ts-loader"` }),
    output: "out/main.cjs",
  },
  "rspack --watch": {
    host: hosts.rspack,
    files: webpackWatch("@rspack/core", { plugin: "ts-delegate-to/rspack", use: SWC }),
    output: "out/main.cjs",
  },
};

describe("a type edit is followed by", () => {
  for (const [name, { host, files, args = ["watch.cjs"], output = "out/main.js" }] of Object.entries(WATCHERS)) {
    it(name, async () => {
      const project = create(host, files);
      const watcher = project.start("node", ...args);
      // A bundler starts to watch a little after it has written.
      const members = () =>
        new Promise((resolve) => setTimeout(resolve, 250, project.run("node", output).stdout.trim()));
      await followAugmentations(project, members, () => watcher.output).finally(() => watcher.stop());
    });
  }

  for (const typescript of [7, 5]) {
    it(`the Vite dev server, on TypeScript ${typescript}`, async () => {
      const project = create(
        { ...hosts.vite, typescript },
        { "vite.config.mjs": hosts.vite.files["vite.config.mjs"].replace('"warn"', '"info"') },
      );
      const server = project.start("node", installed("vite/bin/vite.js"), "--host", "127.0.0.1", "--port", "0");
      await followServedEdits(project, server, "/src/wrapper.ts?t=1", (code) =>
        [...code.matchAll(/return this\.inner\.(\w+)\(\)/g)]
          .map(([, name]) => name)
          .slice(1)
          .join(),
      );
    });
  }

  it("Vitest in watch mode", async () => {
    const project = create(hosts.vitest);
    const watcher = project.start("node", installed("vitest/vitest.mjs"), "--watch");
    const members = () => /^([a-z,]+)\n[^]*Waiting for file changes/m.exec(watcher.output.split("RERUN").at(-1))?.[1];
    await followEdits(project, members, () => watcher.output).finally(() => watcher.stop());
  });

  it("webpack's file-system cache", async () => {
    const config = webpackConfig({
      use: TRANSPILE_ONLY,
      more: `cache: { type: "filesystem", cacheDirectory: process.cwd() + "/.cache" }`,
    });
    const project = create(hosts["webpack, with a transpile-only ts-loader"], {
      "build.cjs": `const compiler = require("webpack")(${config});
        compiler.run((_, stats) => compiler.close(() => console.log(stats.toString({ all: false, errors: true, modules: true, cachedModules: false }))));`,
    });
    project.must("node", "build.cjs");
    project.must("node", "build.cjs");
    expect(project.must("node", "build.cjs"), "the cache is in use").to.not.include("wrapper.ts");
    for (const generation of GENERATIONS) {
      project.write({ [FILE]: grandparent(generation) });
      project.must("node", "build.cjs");
      expect(project.must("node", "out/main.cjs").trim()).to.equal(generation.join());
    }
  });

  it("Jest's cache", () => {
    const project = create(hosts.jest);
    for (const generation of GENERATIONS) {
      project.write({ [FILE]: grandparent(generation) });
      expect(hosts.jest.run(project).output).to.match(new RegExp(`^ +${generation.join()}$`, "m"));
    }
    expect(Object.keys(project.tree(".cache")).join()).to.include("wrapper");
  });
});
