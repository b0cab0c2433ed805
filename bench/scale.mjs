import path from "node:path";
import { root } from "../test/support/project.mjs";
import { largeProject } from "./large-project.mjs";
import { interleave, median, printTable, ratio, times } from "./measure.mjs";

const SIZES = {
  "1,000 files, 20 members": {},
  "Ten times the files": { files: 10_000 },
  "Ten times the members": { members: 200 },
};

export async function benchScale() {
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
