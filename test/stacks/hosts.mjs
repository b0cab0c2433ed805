// The hosts that come from the installed sets, set up as the manual says.
import { BUNDLER, webpackHost } from "../support/hosts.mjs";

const builtBy =
  (command, output = "out/main.js") =>
  (project) => {
    const built = project.run(...command);
    if (built.status !== 0) return built;
    const ran = project.run("node", "--enable-source-maps", output);
    return { ...ran, output: built.output + ran.output };
  };

const plugin = (name) => `import delegate from "ts-delegate-to/${name}";\n`;
export const REGISTER = ["--import", "ts-delegate-to/register"];
export const TS_LOADER_10 = (more = "") => `loader: "ts-loader", options: { compiler: "typescript-7", ${more} }`;
export const THREADED = {
  plugin: "",
  use: `use: ["thread-loader", require.resolve("./strip.cjs"), { loader: "ts-delegate-to/loader", options: { include: "src/**" } }]`,
};
const STRIP = `module.exports = function (code, map) {
  const jsc = { parser: { syntax: "typescript" }, target: "es2022" };
  const options = { jsc, filename: this.resourcePath, sourceMaps: true, inputSourceMap: map && JSON.stringify(map) };
  const output = require("@swc/core").transformSync(code, options);
  this.callback(null, output.code, JSON.parse(output.map));
};`;
const threaded = webpackHost(7, THREADED);

const bunRuntime = (typescript) => ({
  typescript,
  readsNoSourceMaps: true,
  files: { "preload.js": `${plugin("bun")}Bun.plugin(delegate());`, "bunfig.toml": `preload = ["./preload.js"]\n` },
  run: (project) => project.run("bun", "src/main.ts"),
});

const bunBuild = (typescript) => ({
  typescript,
  readsNoSourceMaps: true,
  files: {
    "build.js": `${plugin("bun")}await Bun.build({ entrypoints: ["src/main.ts"], outdir: "out", sourcemap: "linked", plugins: [delegate()] });`,
  },
  run: builtBy(["bun", "build.js"]),
});

export const hosts = {
  "Bun's runtime": bunRuntime(7),
  "Bun's runtime, classic": bunRuntime(6),
  "Bun.build": bunBuild(7),
  "Bun.build, classic": bunBuild(6),
  "nest build": {
    typescript: 6,
    options: { sourceMap: true, isolatedModules: true, incremental: true, experimentalDecorators: true },
    files: { "nest-cli.json": { sourceRoot: "src", compilerOptions: { plugins: ["ts-delegate-to"] } } },
    run: builtBy(["@nestjs/cli", "build"]),
  },
  "webpack, with ts-loader 10": webpackHost(7, { use: TS_LOADER_10() }),
  "webpack, with a transpile-only ts-loader 10": webpackHost(7, { use: TS_LOADER_10("transpileOnly: true") }),
  "thread-loader": { ...threaded, files: { ...threaded.files, "strip.cjs": STRIP } },
  tsup: {
    typescript: 6,
    files: {
      "tsup.config.js": `${plugin("esbuild")}export default { entry: ["src/main.ts"], format: "esm", outDir: "out", sourcemap: true, esbuildPlugins: [delegate()] };`,
    },
    run: builtBy(["tsup"]),
  },
  tsdown: {
    typescript: 6,
    files: {
      "tsdown.config.js": `${plugin("rolldown")}export default { entry: ["src/main.ts"], outDir: "out", sourcemap: true, plugins: [delegate()] };`,
    },
    run: builtBy(["tsdown"], "out/main.mjs"),
  },
  "@rollup/plugin-typescript": {
    typescript: 6,
    options: BUNDLER,
    files: {
      "rollup.config.js": `import typescript from "@rollup/plugin-typescript";
        import transformer from "ts-delegate-to/transformer";
        const transformers = { before: [{ type: "program", factory: transformer }] };
        const types = { name: "watch-types", buildStart() { this.addWatchFile(import.meta.dirname + "/src"); } };
        export default { input: "src/main.ts", output: { dir: "out", sourcemap: true }, plugins: [typescript({ transformers }), types] };`,
    },
    run: builtBy(["rollup", "-c"]),
  },
};
