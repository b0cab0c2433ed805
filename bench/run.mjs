// Usage: npm run bench [-- calls builds starts scale dev-server lint]. Run nothing else on the machine meanwhile.
// ONLY is a pattern for the rows of `calls`, or for the steps of `builds`: native, bundled, patched.
import os from "node:os";
import { benchBuilds, benchStarts } from "./builds.mjs";
import { benchCalls } from "./calls.mjs";
import { benchDevServer } from "./dev-server.mjs";
import { benchLint } from "./lint.mjs";
import { benchScale } from "./scale.mjs";

const parts = {
  calls: benchCalls,
  builds: benchBuilds,
  starts: benchStarts,
  scale: benchScale,
  "dev-server": benchDevServer,
  lint: benchLint,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (chosen.some((name) => !(name in parts))) throw new Error(`Choose from: ${Object.keys(parts).join(", ")}`);

console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
for (const name of chosen) await parts[name]();
