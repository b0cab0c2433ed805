// Installs the sets that are missing, and puts the package as it is now built into them.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { installed, root } from "../support/project.mjs";
import { homeOf, homeOfNode, NODE_VERSIONS, RUNTIMES, SETS } from "./sets.mjs";

const manifestOf = (folder) => JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));

function installNode(version) {
  const home = homeOfNode(version);
  if (fs.existsSync(path.join(home, "installed"))) return;
  console.log(`Installing Node ${version} in ${home}`);
  fs.rmSync(home, { recursive: true, force: true });
  const channel = ["--override-channels", "--channel", "conda-forge"];
  try {
    execFileSync("micromamba", ["create", "--yes", "--quiet", "--prefix", home, ...channel, `nodejs==${version}`], {
      stdio: "inherit",
    });
  } catch (error) {
    if (error.code !== "ENOENT") throw error;
    console.error(
      "These tests install several versions of Node with micromamba. Put it on your PATH, and run them again.",
    );
    process.exit(1);
  }
  fs.writeFileSync(path.join(home, "installed"), "");
}

function install(set, flags, runtime = process.execPath) {
  const home = homeOf(set);
  if (fs.existsSync(path.join(home, "installed"))) return;
  console.log(`Installing ${set} in ${home}`);
  fs.cpSync(path.join(SETS, set), home, { recursive: true });
  const env = { ...process.env, PATH: path.dirname(runtime) + path.delimiter + process.env.PATH };
  const args = ["ci", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error", ...flags];
  execFileSync("npm", args, { cwd: home, env, stdio: "inherit" });
  if (set === "angular") execFileSync(runtime, ["node_modules/ts-patch/bin/ts-patch.js", "install"], { cwd: home });
  fs.writeFileSync(path.join(home, "installed"), "");
}

/** A copy, since Turbopack follows no link out of its root. The dependencies are those that our own lockfile pins. */
function copyPackage(set) {
  const target = path.join(homeOf(set), "node_modules/ts-delegate-to");
  fs.rmSync(target, { recursive: true, force: true });
  for (const name of ["package.json", ...manifestOf(root).files])
    fs.cpSync(path.join(root, name), path.join(target, name), { recursive: true });
  const names = new Set(Object.keys(manifestOf(root).dependencies));
  for (const name of names) {
    if (!fs.existsSync(installed(name))) continue;
    fs.cpSync(installed(name), path.join(target, "node_modules", name), { recursive: true });
    const { dependencies, optionalDependencies } = manifestOf(installed(name));
    for (const next of Object.keys({ ...dependencies, ...optionalDependencies })) names.add(next);
  }
}

for (const version of Object.values(NODE_VERSIONS)) installNode(version);
install("runtimes", []);
// ts-loader 10 wants another TypeScript than its neighbours.
install("tools", ["--legacy-peer-deps"], RUNTIMES[24]);
install("angular", [], RUNTIMES[24]);
for (const set of ["tools", "angular"]) copyPackage(set);
