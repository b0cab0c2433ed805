// In a running Vite dev server: the first marked module, and then each edit to its type until the new module is served.
import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import { createServer } from "vite";
import { serviceModule } from "./large-project.mjs";
import { median } from "./measure.mjs";

const loading = performance.now();
const { default: delegate } = await import("ts-delegate-to/vite");
const loaded = performance.now() - loading;
const server = await createServer({
  configFile: false,
  logLevel: "error",
  plugins: [delegate()],
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false },
});
const served = async (index) => (await server.transformRequest(`/src/m${index}.ts`)).code;
await served(2);
await setTimeout(1500);

const start = performance.now();
await served(1);
const cold = loaded + performance.now() - start;
for (let index = 11; index < 1000; index += 10) await served(index);

const edits = [];
for (let members = 21; members <= 35; members++) {
  await setTimeout(300);
  const edited = performance.now();
  fs.writeFileSync("src/m0.ts", serviceModule(0, members));
  while (!(await served(1)).includes(`run${members - 1}(`)) await setTimeout(1);
  edits.push(performance.now() - edited);
}
fs.writeFileSync("src/m0.ts", serviceModule(0, 20));
await server.close();
console.log(JSON.stringify({ cold, warm: median(edits) }));
