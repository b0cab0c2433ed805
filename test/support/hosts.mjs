// Each host, set up as the manual says. `run` builds `src/main.ts` if there is anything to build, and runs it.
import fs from "node:fs";
import { installed, Project } from "./project.mjs";

export const BUNDLER = { module: "esnext", moduleResolution: "bundler", sourceMap: true, plugins: undefined };
const PATCHED = { ...BUNDLER, plugins: [{ transform: "ts-delegate-to/transformer" }] };
const SOURCE_MAPS = "--enable-source-maps";

function bundled(build, output = "out/main.js") {
  return (project) => {
    const built = project.run("node", ...build);
    if (built.status !== 0) return built;
    const ran = project.run("node", SOURCE_MAPS, output);
    // On a busy machine, Rolldown remarks on how long its plugins took.
    return { ...ran, output: built.output.replace(/\[PLUGIN_TIMINGS\][^]*?Learn more at \S+\s*/, "") + ran.output };
  };
}

/** Rollup has no TypeScript of its own. */
export const ROLLUP_TYPESCRIPT = `{
  name: "typescript",
  resolveId: (id, importer) => (importer && id.startsWith(".") ? path.resolve(importer, "..", id.replace(/js$/, "ts")) : null),
  transform: (code, id) => esbuild.transform(code, { loader: "ts", sourcemap: true, sourcefile: id }),
}`;

export function webpackConfig({ plugin = "ts-delegate-to/webpack", use, more = "" }) {
  return `{
    mode: "none", target: "node", devtool: "source-map", entry: "./src/main.ts", context: process.cwd(),
    output: { path: process.cwd() + "/out", filename: "main.cjs" },
    resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
    plugins: [${plugin ? `require("${plugin}")()` : ""}],
    module: { rules: [{ test: /\\.ts$/, ${use} }] }, ${more}
  }`;
}

export const TRANSPILE_ONLY = `loader: "ts-loader", options: { transpileOnly: true }`;
export const SWC = `loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript" }, target: "es2022" } }`;

export function webpackHost(typescript, config, options = BUNDLER, bundler = "webpack") {
  const script = `require("${bundler}")(${webpackConfig(config)}, (error, stats) => {
    if (error || stats.hasErrors()) { console.log(error ?? stats.toString("errors-only")); process.exitCode = 1; }
    else if (stats.hasWarnings()) console.log(stats.toString("errors-warnings"));
  });`;
  const links = [bundler, "ts-loader", "ts-patch", "resolve"];
  return { typescript, options, links, files: { "build.cjs": script }, run: bundled(["build.cjs"], "out/main.cjs") };
}

function customTransformers(options) {
  const transformers = `(_, getProgram) => ({ before: [require("ts-delegate-to/transformer")(getProgram)] })`;
  return { plugin: "", use: `loader: "ts-loader", options: { ${options} getCustomTransformers: ${transformers} }` };
}

function tsNodeHost(typescript, compiler, ...flags) {
  return {
    typescript,
    type: "commonjs",
    options: { sourceMap: true },
    links: ["ts-node", compiler.split("/")[0]],
    run: (project) =>
      project.run("node", installed("ts-node/dist/bin.js"), "--compiler", compiler, ...flags, "src/main.ts"),
    tsconfig: { "ts-node": { experimentalResolver: true } },
  };
}

const REGISTER = ["--import", "ts-delegate-to/register"];
const TEST_FILE = `declare const it: any;\nit("runs", async () => { await import("./main.js"); });`;

export const JEST_CONFIG = {
  transform: { "\\.[cm]?tsx?$": "ts-delegate-to/jest" },
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  cacheDirectory: "<rootDir>/.cache",
};

export const hosts = {
  vite: {
    typescript: 7,
    options: BUNDLER,
    files: {
      "vite.config.mjs": `import delegate from "ts-delegate-to/vite";
        export default { plugins: [delegate()], logLevel: "warn", build: { ssr: "src/main.ts", outDir: "out", sourcemap: true } };`,
    },
    run: bundled([installed("vite/bin/vite.js"), "build"]),
  },
  vitest: {
    typescript: 7,
    options: BUNDLER,
    links: ["vitest"],
    files: {
      "vitest.config.mjs": `import delegate from "ts-delegate-to/vite";\nexport default { plugins: [delegate()], test: { globals: true } };`,
      "src/main.test.ts": TEST_FILE,
    },
    run: (project) => project.run("node", installed("vitest/vitest.mjs"), "run"),
  },
  rollup: {
    typescript: 5,
    options: BUNDLER,
    links: ["esbuild"],
    files: {
      "rollup.config.cjs": `const [path, esbuild, delegate] = ["node:path", "esbuild", "ts-delegate-to/rollup"].map(require);
        module.exports = { input: "src/main.ts", output: { dir: "out", sourcemap: true }, plugins: [${ROLLUP_TYPESCRIPT}, delegate()] };`,
    },
    run: bundled([installed("rollup/dist/bin/rollup"), "-c"]),
  },
  rolldown: {
    typescript: 7,
    options: BUNDLER,
    files: {
      "rolldown.config.mjs": `import delegate from "ts-delegate-to/rolldown";
        export default { input: "src/main.ts", output: { dir: "out", sourcemap: true }, plugins: [delegate()] };`,
    },
    run: bundled([installed("rolldown/bin/cli.mjs"), "-c"]),
  },
  esbuild: {
    typescript: 4,
    options: { ...BUNDLER, moduleResolution: "node" },
    links: ["esbuild"],
    files: {
      "build.cjs": `const plugins = [require("ts-delegate-to/esbuild")()];
        require("esbuild").build({ entryPoints: ["src/main.ts"], bundle: true, outdir: "out", sourcemap: true, plugins }).catch(() => process.exit(1));`,
    },
    run: bundled(["build.cjs"]),
  },
  "webpack, with a transpile-only ts-loader": webpackHost(6, { use: TRANSPILE_ONLY }),
  "webpack, with a ts-loader that checks types": webpackHost(6, { use: `loader: "ts-loader"` }),
  rspack: webpackHost(7, { plugin: "ts-delegate-to/rspack", use: SWC }, BUNDLER, "@rspack/core"),
  "rspack, with a ts-loader that checks types": webpackHost(
    6,
    { plugin: "ts-delegate-to/rspack", use: `loader: "ts-loader"` },
    BUNDLER,
    "@rspack/core",
  ),
  "rspack, with our loader": webpackHost(
    7,
    { plugin: "", use: `use: [{ ${SWC} }, "ts-delegate-to/loader"]` },
    BUNDLER,
    "@rspack/core",
  ),
  "webpack, with our loader and a ts-loader that checks types": webpackHost(6, {
    plugin: "",
    use: `use: ["ts-loader", "ts-delegate-to/loader"]`,
  }),
  "ts-loader with getCustomTransformers": webpackHost(6, customTransformers("")),
  "ts-loader with getCustomTransformers, transpile-only": webpackHost(6, customTransformers("transpileOnly: true,")),
  "ts-loader with ts-patch": webpackHost(
    5,
    { plugin: "", use: `loader: "ts-loader", options: { compiler: "ts-patch/compiler" }` },
    PATCHED,
  ),
  "ts-loader with ttypescript": webpackHost(
    4,
    { plugin: "", use: `loader: "ts-loader", options: { compiler: require.resolve("ttypescript") }` },
    { ...PATCHED, moduleResolution: "node" },
  ),
  "ts-node with ts-patch": tsNodeHost(5, "ts-patch/compiler"),
  "ts-node with ts-patch, transpile-only": tsNodeHost(5, "ts-patch/compiler", "--transpile-only"),
  register: { typescript: 7, run: (project) => project.run("node", ...REGISTER, "src/main.ts") },
  "register, in CommonJS": {
    typescript: 5,
    type: "commonjs",
    run: (project) => project.run("node", ...REGISTER, "src/main.ts"),
  },
  mocha: {
    typescript: 6,
    files: { "src/main.test.ts": TEST_FILE },
    run: (project) =>
      project.run("node", installed("mocha/bin/mocha.js"), "--import=ts-delegate-to/register", "src/main.test.ts"),
  },
  "mocha, in CommonJS": {
    typescript: 7,
    type: "commonjs",
    files: { "src/main.test.ts": TEST_FILE },
    run: (project) =>
      project.run("node", installed("mocha/bin/mocha.js"), "--import=ts-delegate-to/register", "src/main.test.ts"),
  },
  jest: {
    typescript: 7,
    type: "commonjs",
    files: { "jest.config.json": JEST_CONFIG, "src/main.test.ts": TEST_FILE },
    run: (project) => project.run("node", installed("jest/bin/jest.js")),
  },
};

/** Those that `npm test` runs: one of each family. `npm run test:stacks` runs the rest. */
export const QUICK_HOSTS = ["vite", "esbuild", "rspack", "register", "jest"];

export function projectFor({ typescript, type, options, links, files, tsconfig }, more = {}) {
  const project = new Project({ typescript, type, options, links, files });
  project.write({ "tsconfig.json": { ...JSON.parse(project.read("tsconfig.json")), ...tsconfig }, ...more });
  // ttypescript takes the TypeScript beside its real path, so a link will not do.
  if (typescript === 4)
    fs.cpSync(installed("ttypescript"), project.path("node_modules/ttypescript"), { recursive: true });
  return project;
}
