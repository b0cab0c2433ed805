// The real tools. Each folder of `sets/` pins some, and is installed outside the checkout, where a user's project would be.
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const SETS = fileURLToPath(new URL("sets", import.meta.url));

/** Where a set is installed. It is kept between runs, until its lockfile changes. */
export function homeOf(set) {
  const hash = createHash("sha1").update(fs.readFileSync(path.join(SETS, set, "package-lock.json")));
  return path.join(fs.realpathSync(os.tmpdir()), "ts-delegate-to-stacks", `${set}-${hash.digest("hex").slice(0, 12)}`);
}

const runtime = (file) => path.join(homeOf("runtimes"), "node_modules", file);

export const RUNTIMES = {
  20: runtime("node-20/bin/node"),
  22.12: runtime("node-22-early/bin/node"),
  22: runtime("node-22/bin/node"),
  24: runtime("node-24/bin/node"),
  26: runtime("node-26/bin/node"),
  bun: runtime("bun/bin/bun.exe"),
  deno: runtime("deno/deno"),
  pnpm: runtime("pnpm/pnpm"),
};
