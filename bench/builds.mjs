import path from "node:path";
import { Project, root } from "../test/support/project.mjs";
import { largeProject, serviceModule, wrapperModule } from "./large-project.mjs";
import { interleave, median, printTable, ratio, times } from "./measure.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 9);
const PEAK = ["--require", path.join(root, "bench/peak-memory.cjs")];
const CACHE = "node_modules/.cache/ts-delegate-to";

/** A clean build in a process of its own. `prepare` is not timed. */
export function timed(project, args, prepare = () => {}) {
  return () => {
    project.remove("out");
    prepare();
    const start = performance.now();
    const output = project.must("node", ...PEAK, ...args);
    return { ms: performance.now() - start, peak: Number(/peak (\d+)/.exec(output)[1]) };
  };
}

export const cold = (project, args) => timed(project, args, () => project.remove(CACHE));

/** The cache is that of the build before, and a file with no marker has been edited since. */
function warm(project, args) {
  const [plain, build] = ["src/m5.ts", timed(project, args)];
  const text = project.read(plain);
  let edits = 0;
  build();
  return timed(project, args, () => project.write({ [plain]: `${text}// ${edits++}\n` }));
}

function row(name, ours, baseline, field = "ms") {
  const pick = (sample) => sample[field];
  const show = (samples) =>
    field === "ms"
      ? `${median(samples.map(pick)).toFixed(0)} ms`
      : `${(median(samples.map(pick)) / 1024).toFixed(0)} MB`;
  return [name, show(baseline), show(ours), times(ratio(ours, baseline, pick))];
}

async function native(kind) {
  const [first, second, hand] = [true, true, false].map((isMarked) =>
    largeProject({ typescript: 7, isMarked, ...kind }),
  );
  const build = first.command("build");
  const contenders = {
    cold: cold(first, build),
    warm: warm(second, build),
    unmarked: cold(hand, build),
    stock: timed(hand, hand.command("tsc")),
  };
  const runs = await interleave(contenders, ROUNDS * 2 + 1);
  return [
    row("The command on 7, no cache, against stock `tsc`", runs.cold, runs.stock),
    row("The same, with the last build's cache", runs.warm, runs.stock),
    row("The same, on a project with no marker", runs.unmarked, runs.stock),
  ];
}

export const BUNDLERS = {
  Vite: (plugins) => `require("vite").build({ configFile: false, logLevel: "error", plugins: [${plugins}],
    build: { outDir: "out", minify: true, ssr: "src/main.ts" } })`,
  esbuild: (plugins) =>
    `require("esbuild").build({ entryPoints: ["src/main.ts"], bundle: true, minify: true, format: "esm", outdir: "out", plugins: [${plugins}] })`,
};

async function bundled(kind) {
  const [first, second, hand] = [true, true, false].map((isMarked) =>
    largeProject({ typescript: 7, isMarked, ...kind }),
  );
  const rows = [];
  for (const [name, script] of Object.entries(BUNDLERS)) {
    const args = ["-e", script(`require("ts-delegate-to/${name.toLowerCase()}")()`)];
    const runs = await interleave(
      { cold: cold(first, args), warm: warm(second, args), hand: timed(hand, ["-e", script("")]) },
      ROUNDS,
    );
    const [ours, theirs] = [second, hand].map((project) => Buffer.byteLength(project.read("out/main.js")));
    rows.push(
      row(`${name} with TypeScript 7, no cache`, runs.cold, runs.hand),
      row("The same, second build", runs.warm, runs.hand),
    );
    rows.push(["Its minified bundle", `${theirs} B`, `${ours} B`, times(ours / theirs)]);
  }
  return rows;
}

async function patched(kind) {
  const [marked, hand] = [true, false].map((isMarked) => largeProject({ typescript: 5, isMarked, ...kind }));
  const tool = (project, name) => timed(project, project.command(name));
  const contenders = {
    ours: tool(marked, "tspc"),
    patched: tool(hand, "tspc"),
    stock: tool(hand, "tsc"),
    command: tool(marked, "build"),
  };
  const runs = await interleave(contenders, ROUNDS);
  return [
    row("ts-patch on 5.9, against ts-patch with no plugin", runs.ours, runs.patched),
    row("The same, peak memory", runs.ours, runs.patched, "peak"),
    row("The command on 5.9, against stock `tsc`", runs.command, runs.stock),
  ];
}

/** Our cost follows the markers and the compiler's follows all the types, so the ratios depend on what else a project has. */
export async function benchBuilds() {
  const steps = Object.entries({ native, bundled, patched }).filter(([name]) =>
    new RegExp(process.env.ONLY ?? "").test(name),
  );
  for (const hasPackages of [false, true]) {
    const rows = [];
    for (const [, step] of steps) rows.push(...(await step({ hasPackages })));
    const title = `Building 1,000 files, one in ten with a 20-method wrapper, ${hasPackages ? "with the types of Node, React and an SDK" : "with no packages"}`;
    printTable(title, ["", "By hand", "With markers", "Ratio"], rows);
  }
}

/** One module with a wrapper and one with its interface, beside tsx, which has a cache of its own. */
export async function benchStarts() {
  const projectOf = (typescript, isMarked) =>
    new Project({
      typescript,
      links: ["tsx"],
      files: { "src/m0.ts": serviceModule(0, 20), "src/m1.ts": wrapperModule(1, 20, isMarked) },
    });
  const rows = [];
  for (const typescript of [5, 6, 7]) {
    const [first, second, hand] = [true, true, false].map((isMarked) => projectOf(typescript, isMarked));
    const args = ["--import", "ts-delegate-to/register", "src/m1.ts"];
    const contenders = {
      cold: cold(first, args),
      warm: timed(second, args),
      tsx: timed(hand, ["--import", "tsx", "src/m1.ts"]),
    };
    await interleave(contenders, 1);
    const runs = await interleave(contenders, ROUNDS * 2 + 1);
    const name = { 5: "5.9", 6: "6.0", 7: "7.1" }[typescript];
    rows.push(
      row(`First start, on ${name}`, runs.cold, runs.tsx),
      row(`Second start, on ${name}`, runs.warm, runs.tsx),
    );
  }
  printTable("Starting one marked module under /register", ["", "tsx, by hand", "With a marker", "Ratio"], rows);
}
