// Preloaded into a build. It prints the peak memory of the process, and on Linux that of TypeScript 7's server with it.
const childProcess = require("node:child_process");
const fs = require("node:fs");

const { spawn } = childProcess;
const servers = new Map();

function sample(pid) {
  const file = `/proc/${pid}/status`;
  const peak = fs.existsSync(file) && /VmHWM:\s*(\d+)/.exec(fs.readFileSync(file, "utf8"));
  if (peak) servers.set(pid, Number(peak[1]));
}

childProcess.spawn = (command, args, ...rest) => {
  const child = spawn(command, args, ...rest);
  if (!args?.includes?.("--api")) return child;
  servers.set(child.pid, 0);
  // The server ends when its input does.
  const destroy = child.stdin.destroy.bind(child.stdin);
  child.stdin.destroy = (error) => (sample(child.pid), destroy(error));
  return child;
};

process.on("exit", () => {
  for (const pid of servers.keys()) sample(pid);
  const total = [...servers.values()].reduce((sum, peak) => sum + peak, process.resourceUsage().maxRSS);
  fs.writeSync(1, `\npeak ${total}\n`);
});
