// Compiles the samples through the plugin entry, shows one beside its output, and runs them all.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(path.dirname(fileURLToPath(import.meta.url)));
const node = (...args) => execFileSync(process.execPath, args, { stdio: "inherit" });

if (!fs.existsSync("../dist")) node("../scripts/build.mjs");
// The samples import the package by name, as a user's code does.
fs.mkdirSync("node_modules", { recursive: true });
fs.rmSync("node_modules/ts-delegate-to", { force: true });
fs.symlinkSync(path.resolve(".."), "node_modules/ts-delegate-to", "junction");
fs.rmSync("out", { recursive: true, force: true });
node("../node_modules/ts-patch-4/bin/tspc.js");

function showSideBySide(...files) {
  const [left, right] = files.map((file) => [file, "", ...fs.readFileSync(file, "utf8").trimEnd().split(/\r?\n/)]);
  const width = Math.max(...left.map((line) => line.length));
  for (let row = 0; row < Math.max(left.length, right.length); row++) {
    console.log(`${(left[row] ?? "").padEnd(width)} │ ${(right[row] ?? "").replaceAll("    ", "  ")}`.trimEnd());
  }
}

showSideBySide("real-types/map.ts", "out/real-types/map.js");
for (const folder of ["real-types", "problems"]) {
  for (const file of fs.readdirSync(`out/${folder}`).sort()) {
    console.log(`\n── ${folder}/${file.replace(/js$/, "ts")}`);
    node(`out/${folder}/${file}`);
  }
}
