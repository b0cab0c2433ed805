// Preloaded into a tool, this prints at its end how often it went to the disk, and what it had of a compiler.
const childProcess = require("node:child_process");
const fs = require("node:fs");
const Module = require("node:module");

const counts = { disk: 0, compilers: 0, programs: 0 };

function count(holder, name, counter, test = () => true) {
  const original = holder[name];
  const counting = function (...args) {
    if (test.apply(this, args)) counts[counter]++;
    return original.apply(this, args);
  };
  holder[name] = Object.assign(counting, original);
}

for (const name of ["existsSync", "readFileSync", "readdirSync", "realpathSync", "statSync", "lstatSync"])
  count(fs, name, "disk");
count(childProcess, "spawn", "compilers", (_, args) => args?.includes?.("--api"));
Module.syncBuiltinESMExports();

const loadScript = Module._extensions[".js"];
Module._extensions[".js"] = (module, fileName) => {
  loadScript(module, fileName);
  if (/[\\/]lib[\\/]typescript\.js$/.test(fileName)) counts.compilers++;
  if (fileName.endsWith("expander.js")) count(module.exports.Expander.prototype, "expand", "programs", seenFirst());
};

/** There is one expander for each load of a program. */
function seenFirst() {
  const seen = new WeakSet();
  return function () {
    return !seen.has(this) && seen.add(this);
  };
}

process.on("exit", () => fs.writeSync(1, `\nCOUNTS ${JSON.stringify(counts)}\n`));
