// Times the compiled modules of one scenario in this process, and prints nanoseconds an operation for each round.
import { pathToFileURL } from "node:url";
import { do_not_optimize, measure } from "mitata";
import { interleave } from "./measure.mjs";

const files = JSON.parse(process.argv[2]);
const modules = await Promise.all(
  Object.entries(files).map(async ([way, file]) => [way, await import(pathToFileURL(file))]),
);
if (new Set(modules.map(([, { run }]) => run())).size !== 1)
  throw new Error("The ways of writing it do not compute the same.");

function bytesPerInstance({ make }) {
  const instances = new Array(500_000).fill(null);
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  for (let index = 0; index < instances.length; index++) instances[index] = make();
  globalThis.gc();
  return Math.round((process.memoryUsage().heapUsed - before) / instances.length);
}

const timers = modules.map(([way, { run, operations }]) => [
  way,
  async () =>
    (await measure(() => do_not_optimize(run()), { min_cpu_time: 25e6, batch_samples: 256, gc: false })).p50 /
    operations,
]);
await interleave(Object.fromEntries(timers), 2);
const nanoseconds = await interleave(Object.fromEntries(timers), 7);
const bytes = process.argv[3]
  ? Object.fromEntries(modules.map(([way, module]) => [way, bytesPerInstance(module)]))
  : undefined;
console.log(JSON.stringify({ nanoseconds, bytes }));
