import path from "node:path";
import { root } from "../test/support/project.mjs";
import { largeProject } from "./large-project.mjs";
import { median, printTable, times } from "./measure.mjs";

export function benchDevServer() {
  const rows = [7, 5].map((typescript) => {
    const project = largeProject({ typescript, isMarked: true });
    const runs = [0, 1, 2].map(() => JSON.parse(project.must("node", path.join(root, "bench/dev-server-worker.mjs"))));
    const [cold, warm] = ["cold", "warm"].map((field) => median(runs.map((run) => run[field])));
    return [
      `TypeScript ${typescript === 5 ? "5.9" : typescript}`,
      `${cold.toFixed(0)} ms`,
      `${warm.toFixed(0)} ms`,
      times(warm / cold),
    ];
  });
  printTable(
    "The Vite dev server on the same project",
    ["", "Our cold start", "From a type edit to the new module", "Ratio"],
    rows,
  );
}
