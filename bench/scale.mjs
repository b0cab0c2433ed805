import path from "node:path";
import { root } from "../test/support/project.mjs";
import { BUNDLERS, cold, timed } from "./builds.mjs";
import { largeProject } from "./large-project.mjs";
import { interleave, median, printTable, ratio, times } from "./measure.mjs";

const SIZES = {
  "1,000 files, 20 members": {},
  "Ten times the files": { files: 10_000 },
  "Ten times the members": { members: 200 },
};

/** What a build with no cache takes beyond the hand-written project's, from start to end. */
async function wholeBuilds() {
  const bundle = (plugin) => ["-e", BUNDLERS.esbuild(plugin)];
  const contenders = {};
  for (const files of [1000, 10_000]) {
    const [marked, hand] = [true, false].map((isMarked) => largeProject({ typescript: 7, isMarked, files }));
    const added = (ours, theirs) => () => {
      const [whole, base] = [cold(marked, ours)(), timed(hand, theirs)()];
      return { ms: whole.ms - base.ms, peak: whole.peak - base.peak };
    };
    contenders[`The command ${files}`] = added(marked.command("build"), hand.command("tsc"));
    contenders[`esbuild ${files}`] = added(bundle(`require("ts-delegate-to/esbuild")()`), bundle(""));
  }
  const runs = await interleave(contenders, 3);
  const cell = (host, field, unit, scale) => {
    const [small, large] = [1000, 10_000].map((files) => runs[`${host} ${files}`].map((each) => each[field] / scale));
    return `${median(small).toFixed(0)} to ${median(large).toFixed(0)} ${unit}, ${times(ratio(large, small))}`;
  };
  printTable(
    "What we add to a build on TypeScript 7 with no cache, from 1,000 files to 10,000",
    ["", "Time", "Peak memory"],
    ["The command", "esbuild"].map((host) => [host, cell(host, "ms", "ms", 1), cell(host, "peak", "MB", 1024)]),
  );
}

export async function benchScale() {
  await wholeBuilds();
  const contenders = Object.entries(SIZES).map(([name, size]) => {
    const project = largeProject({ typescript: 5, isMarked: true, ...size });
    return [name, () => JSON.parse(project.must("node", "--expose-gc", path.join(root, "bench/scale-worker.mjs")))];
  });
  const runs = await interleave(Object.fromEntries(contenders), 3);
  const [base] = Object.values(runs);
  const cell = (samples, field, show) =>
    `${show(median(samples.map((each) => each[field])))}, ${times(ratio(samples, base, (each) => each[field]))}`;
  printTable(
    "Our added work as the project grows, on TypeScript 5.9",
    ["", "Time", "Memory"],
    Object.entries(runs).map(([name, samples]) => [
      name,
      cell(samples, "ms", (ms) => `${ms.toFixed(0)} ms`),
      cell(samples, "bytes", (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`),
    ]),
  );
}
