// Our own time and memory in one project, taken inside the process, since the difference of two builds is mostly noise.
import { createRequire } from "node:module";
import { applyToNodes } from "../dist/transformer/apply/nodes.js";
import { ClassicChecker } from "../dist/transformer/compiler/classic-checker.js";
import { Expander } from "../dist/transformer/expander.js";

const ts = createRequire(`${process.cwd()}/`)("typescript");
const { fileNames, options } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
const program = ts.createProgram(fileNames, options);
program.getSemanticDiagnostics();
const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);

const before = heap();
const start = performance.now();
const expansions = new Expander(new ClassicChecker(ts, program)).expandAll(fileNames);
const results = expansions.map(({ file, edits }) =>
  ts.transform(file.native, [(context) => (node) => applyToNodes(ts, context, node, edits)], options),
);
const ms = performance.now() - start;
console.log(JSON.stringify({ ms, bytes: heap() - before, files: results.length }));
