// The random tests, on 3,000 wrappers for each oracle and each of two seeds. Usage: npm run test:long [-- first seed]
import { execFileSync } from "node:child_process";

const first = Number(process.argv[2] ?? Date.now() % 1_000_000);
for (let seed = first; seed < first + 2; seed++) {
  const env = { ...process.env, SEED: String(seed), SCENARIOS: "3000" };
  execFileSync(process.execPath, ["node_modules/mocha/bin/mocha.js", "test/random.test.mjs", "test/twin.test.mjs"], {
    env,
    stdio: "inherit",
  });
}
