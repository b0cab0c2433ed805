// Compiles the package to CommonJS, which every host can load, and the markers to an ES module as well, for browsers.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import ts from "typescript";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
fs.rmSync("dist", { recursive: true, force: true });
// The aliased compilers all bring a `tsc`, so the one in node_modules/.bin could be any of them.
execFileSync(process.execPath, [createRequire(import.meta.url).resolve("typescript/bin/tsc")], { stdio: "inherit" });

const compilerOptions = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2017, removeComments: true };
fs.writeFileSync(
  "dist/src/index.mjs",
  ts.transpileModule(fs.readFileSync("src/index.ts", "utf8"), { compilerOptions }).outputText,
);
fs.copyFileSync("dist/src/index.d.ts", "dist/src/index.d.mts");
fs.chmodSync("dist/src/cli/main.js", 0o755);

// Only the entry points have public types. The rest name compilers that a user may not have.
for (const file of fs.readdirSync("dist", { recursive: true })) {
  const isPublic = /^src[\\/](bundlers[\\/]options|\w+)\.d\.m?ts$/.test(file);
  if (file.endsWith(".d.ts") && !isPublic) fs.rmSync(`dist/${file}`);
}

// The cache keeps the results of each build of this package apart.
const code = fs
  .readdirSync("dist", { recursive: true })
  .filter((file) => file.endsWith(".js"))
  .sort();
const hash = createHash("sha1").update(fs.readFileSync("package.json"));
for (const file of code) hash.update(fs.readFileSync(`dist/${file}`));
fs.writeFileSync("dist/build-id", hash.digest("hex"));
