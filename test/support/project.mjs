// A throwaway user project outside the checkout, with the package and one TypeScript linked in.
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const installed = (name) => path.join(root, "node_modules", name);

const TYPESCRIPT = { 4: "typescript-4", 5: "typescript-5", 6: "typescript", 7: "typescript-7" };
export const VERSIONS = Object.keys(TYPESCRIPT).map(Number);

const scratches = new Map();
process.on("exit", () => {
  if (!process.env.KEEP_PROJECTS)
    for (const each of scratches.values()) fs.rmSync(each, { recursive: true, force: true });
});

function newFolderIn(home) {
  if (!scratches.has(home))
    scratches.set(home, fs.realpathSync(fs.mkdtempSync(path.join(home, "ts-delegate-to-test-"))));
  return fs.mkdtempSync(path.join(scratches.get(home), "p"));
}

export function readTree(folder) {
  if (!fs.existsSync(folder)) return {};
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => fs.statSync(path.join(folder, file)).isFile());
  return Object.fromEntries(files.sort().map((file) => [file, fs.readFileSync(path.join(folder, file), "utf8")]));
}

export function under(folder, files) {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
}

export const BASE_OPTIONS = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  lib: ["es2022"],
  types: [],
  skipLibCheck: true,
  rootDir: "src",
  outDir: "out",
  plugins: [{ transform: "ts-delegate-to/transformer" }],
};

/** Waits for a condition, which may throw until it holds. */
export async function eventually(check, timeout = 60_000) {
  for (const deadline = Date.now() + timeout; ;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

export class Project {
  runtime = process.execPath;

  /** `home` is a folder that has the package and TypeScript installed. */
  constructor({
    typescript = 6,
    type = "module",
    options = {},
    files = {},
    links = [],
    folder = "project",
    home,
  } = {}) {
    this.typescript = typescript;
    this.dir = path.join(newFolderIn(home ?? os.tmpdir()), folder);
    if (!home) {
      this.link("ts-delegate-to", root);
      this.link("typescript", installed(TYPESCRIPT[typescript]));
    }
    for (const name of links) this.link(name, installed(name));
    const tsconfig = { compilerOptions: { ...BASE_OPTIONS, ...options }, include: ["src"] };
    this.write({ "package.json": { name: "consumer", type }, "tsconfig.json": tsconfig, ...files });
  }

  path(name) {
    return path.join(this.dir, name);
  }

  link(name, target, folder = "node_modules") {
    const link = this.path(`${folder}/${name}`);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.rmSync(link, { force: true });
    fs.symlinkSync(target, link, "junction");
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(
        this.path(name),
        typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
      );
    }
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  remove(...names) {
    for (const name of names) fs.rmSync(this.path(name), { recursive: true, force: true });
  }

  tree(folder = "out") {
    return readTree(this.path(folder));
  }

  /** Node's arguments for one of the tools. */
  command(tool) {
    return {
      cli: [path.join(root, "dist/src/cli/main.js")],
      build: [path.join(root, "dist/src/cli/main.js"), "build"],
      tsc: [this.path("node_modules/typescript/bin/tsc")],
      tspc: [installed(`${this.typescript === 6 ? "ts-patch-4" : "ts-patch"}/bin/tspc.js`)],
      ttsc: [installed("ttypescript/bin/tsc")],
      node: [],
    }[tool];
  }

  invocation(tool) {
    return [this.runtime, ...this.command(tool)];
  }

  get spawnOptions() {
    const compiler = fs.existsSync(this.path("node_modules/typescript")) && installed(TYPESCRIPT[this.typescript]);
    return { cwd: this.dir, env: { ...process.env, NO_COLOR: "1", TSP_COMPILER_TS_PATH: compiler || "" } };
  }

  run(tool, ...args) {
    const options = { ...this.spawnOptions, encoding: "utf8", maxBuffer: 1 << 28, timeout: 170_000 };
    const [program, ...first] = this.invocation(tool);
    const { status, stdout, stderr } = spawnSync(program, [...first, ...args], options);
    return { status, stdout, output: stdout + stderr };
  }

  /** Runs a tool that has to succeed, and gives what it printed. */
  must(tool, ...args) {
    const { status, stdout, output } = this.run(tool, ...args);
    if (status !== 0) throw new Error(`${tool} ${args.join(" ")} ended with ${status} in ${this.dir}:\n${output}`);
    return stdout;
  }

  /** Starts a tool in a process group of its own. `stop` signals the group, as a terminal does. */
  start(tool, ...args) {
    const [program, ...first] = this.invocation(tool);
    const child = spawn(program, [...first, ...args], { ...this.spawnOptions, detached: true });
    const closed = new Promise((resolve) => child.on("close", resolve));
    const signalGroup = (signal) => {
      try {
        process.kill(-child.pid, signal);
      } catch {
        // It has ended by itself.
      }
    };
    const kill = () => signalGroup("SIGKILL");
    process.once("exit", kill);
    void closed.then(() => process.off("exit", kill));
    const running = { output: "", child, closed, stop: (signal = "SIGKILL") => (signalGroup(signal), closed) };
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (running.output += data));
    return running;
  }
}
