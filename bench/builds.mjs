import path from "node:path";
import { root } from "../test/support/project.mjs";
import { largeProject } from "./large-project.mjs";
import { interleave, median, printTable, ratio, times } from "./measure.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const PEAK = ["--require", path.join(root, "bench/peak-memory.cjs")];

function timed(project, ...args) {
  return () => {
    project.remove("out");
    const start = performance.now();
    const output = project.must("node", ...PEAK, ...args);
    return { ms: performance.now() - start, peak: Number(/peak (\d+)/.exec(output)[1]) };
  };
}

const tool = (project, name) => timed(project, ...project.command(name));

function row(name, ours, baseline, field = "ms") {
  const pick = (sample) => sample[field];
  const show = (samples) =>
    field === "ms"
      ? `${median(samples.map(pick)).toFixed(0)} ms`
      : `${(median(samples.map(pick)) / 1024).toFixed(0)} MB`;
  return [name, show(baseline), show(ours), times(ratio(ours, baseline, pick))];
}

const pair = (typescript, parts) => [true, false].map((isMarked) => largeProject({ typescript, isMarked, parts }));

async function patched(parts) {
  const [marked, hand] = pair(5, parts);
  const runs = await interleave(
    {
      ours: tool(marked, "tspc"),
      patched: tool(hand, "tspc"),
      stock: tool(hand, "tsc"),
      command: tool(marked, "build"),
    },
    ROUNDS,
  );
  return [
    row("ts-patch on 5.9, against ts-patch with no plugin", runs.ours, runs.patched),
    row("The same, peak memory", runs.ours, runs.patched, "peak"),
    row("ts-patch on 5.9, against stock `tsc`", runs.ours, runs.stock),
    row("The same, peak memory", runs.ours, runs.stock, "peak"),
    row("`ts-delegate-to build` on 5.9, against stock `tsc`", runs.command, runs.stock),
  ];
}

async function native(parts) {
  const [marked, hand] = pair(7, parts);
  const runs = await interleave({ ours: tool(marked, "build"), stock: tool(hand, "tsc") }, ROUNDS * 2 + 1);
  return [row("`ts-delegate-to build` on 7, against stock `tsc`", runs.ours, runs.stock)];
}

const BUNDLERS = {
  Vite: (plugins) => `require("vite").build({ configFile: false, logLevel: "error", plugins: [${plugins}],
    build: { outDir: "out", minify: true, ssr: "src/main.ts" } })`,
  esbuild: (plugins) =>
    `require("esbuild").build({ entryPoints: ["src/main.ts"], bundle: true, minify: true, format: "esm", outdir: "out", plugins: [${plugins}] })`,
};

async function bundled(parts) {
  const [marked, hand] = pair(7, parts);
  const rows = [];
  for (const [name, script] of Object.entries(BUNDLERS)) {
    const plugin = `require("ts-delegate-to/${name.toLowerCase()}")()`;
    const runs = await interleave(
      { ours: timed(marked, "-e", script(plugin)), hand: timed(hand, "-e", script("")) },
      ROUNDS,
    );
    const [ours, theirs] = [marked, hand].map((project) => Buffer.byteLength(project.read("out/main.js")));
    rows.push(row(`Cold ${name} build, with TypeScript 7`, runs.ours, runs.hand), [
      "Its minified bundle",
      `${theirs} B`,
      `${ours} B`,
      times(ours / theirs),
    ]);
  }
  return rows;
}

/** Our cost follows the markers and the compiler's follows all the code, so the ratios depend on how long the other files are. */
export async function benchBuilds() {
  for (const parts of [1, 8]) {
    const rows = [...(await patched(parts)), ...(await native(parts)), ...(await bundled(parts))];
    const title = `Building 1,000 files, one in ten with a 20-method wrapper; the plain files have ${parts * 10} lines`;
    printTable(title, ["", "By hand", "With markers", "Ratio"], rows);
  }
}
