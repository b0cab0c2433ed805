import path from "node:path";
import { Project, root } from "../test/support/project.mjs";
import { moduleOf, SCENARIOS } from "./call-sources.mjs";
import { drawChart } from "./chart.mjs";
import { median, printTable, ratio, times } from "./measure.mjs";

/** Where the engine happens to lay out code moves a figure by some percent, so each is the median over several processes. */
const PROCESSES = 5;
const WAYS = ["ours", "proxy", "delegates"];

export function benchCalls() {
  const scenarios = Object.entries(SCENARIOS).filter(([name]) => name.match(process.env.ONLY ?? ""));
  const project = new Project({ typescript: 7, links: ["delegates"] });
  scenarios.forEach(([, scenario], index) => {
    for (const way of Object.keys(scenario.ways))
      project.write({ [`src/${index}-${way}.ts`]: moduleOf(scenario, way) });
  });
  project.must("build");

  for (const flags of [[], ["--no-opt"]]) {
    let bytes;
    const results = scenarios.map(([name, { ways }], index) => {
      const files = Object.fromEntries(Object.keys(ways).map((way) => [way, project.path(`out/${index}-${way}.js`)]));
      const args = [
        "--expose-gc",
        ...flags,
        path.join(root, "bench/call-worker.mjs"),
        JSON.stringify(files),
        name === "Construction" ? "weigh" : "",
      ];
      const runs = Array.from({ length: PROCESSES }, () => JSON.parse(project.must("node", ...args)));
      bytes ??= runs[0].bytes;
      const ratios = WAYS.map(
        (way) => ways[way] && median(runs.map(({ nanoseconds }) => ratio(nanoseconds[way], nanoseconds.hand))),
      );
      return { name, hand: median(runs.flatMap(({ nanoseconds }) => nanoseconds.hand)), ratios };
    });
    printTable(
      `Time against hand-written code, ${flags[0] ?? "optimised"}`,
      ["", "By hand", "ts-delegate-to", "`Proxy`", "`delegates`"],
      results.map(({ name, hand, ratios }) => [
        name,
        `${hand.toFixed(1)} ns`,
        ...ratios.map((value) => (value ? times(value) : "")),
      ]),
    );
    if (flags.length > 0 || process.env.ONLY) continue;
    console.log(
      `\nBytes an instance: ${Object.entries(bytes)
        .map(([way, size]) => `${way} ${size}`)
        .join(", ")}`,
    );
    drawChart(
      results.filter(({ name, ratios }) => ratios[1] && !name.endsWith("wrappers")),
      path.join(root, "docs/calls.svg"),
    );
  }
}
