// The real tools. Each folder of `sets/` pins some, and is installed outside the checkout, where a user's project would be.
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const SETS = fileURLToPath(new URL("sets", import.meta.url));

const HOME = path.join(fs.realpathSync(os.tmpdir()), "ts-delegate-to-stacks");

/** Node's makers publish no build on npm, so these come from conda-forge. */
export const NODE_VERSIONS = { 20: "20.20.2", 22.12: "22.12.0", 22: "22.22.3", 24: "24.16.0", 26: "26.10.0" };

export const homeOfNode = (version) => path.join(HOME, `node-${version}`);

/** Where a set is installed. It is kept between runs, until its lockfile changes. */
export function homeOf(set) {
  const hash = createHash("sha1").update(fs.readFileSync(path.join(SETS, set, "package-lock.json")));
  return path.join(HOME, `${set}-${hash.digest("hex").slice(0, 12)}`);
}

const runtime = (file) => path.join(homeOf("runtimes"), "node_modules", file);
const nodes = Object.entries(NODE_VERSIONS).map(([name, version]) => [
  name,
  path.join(homeOfNode(version), "bin/node"),
]);

export const RUNTIMES = {
  ...Object.fromEntries(nodes),
  bun: runtime("bun/bin/bun.exe"),
  deno: runtime("deno/deno"),
  pnpm: runtime("pnpm/pnpm"),
};
