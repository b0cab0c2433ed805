import fs from "node:fs";
import path from "node:path";
import { Project } from "../support/project.mjs";
import { homeOf, RUNTIMES } from "./sets.mjs";

/** A project below an installed set, so that it finds the tools and the package as a user's does. */
export class Stack extends Project {
  constructor({ set = "tools", node = 24, typescript = 6, options, ...rest } = {}) {
    super({ typescript, options: { plugins: undefined, ...options }, ...rest, links: [], home: homeOf(set) });
    this.set = set;
    this.runtime = RUNTIMES[node];
    if (typescript === 7) this.link("typescript", this.tool("typescript-7"));
  }

  tool(file) {
    return path.join(homeOf(this.set), "node_modules", file);
  }

  /** Besides the usual tools: a runtime, or the name of a package whose first `bin` is meant. */
  invocation(tool) {
    if (tool === "bun" || tool === "deno") return [RUNTIMES[tool]];
    if (this.command(tool)) return super.invocation(tool);
    const { bin } = JSON.parse(fs.readFileSync(this.tool(`${tool}/package.json`), "utf8"));
    return [this.runtime, this.tool(`${tool}/${typeof bin === "string" ? bin : Object.values(bin)[0]}`)];
  }

  get spawnOptions() {
    const { cwd, env } = super.spawnOptions;
    const PATH = path.dirname(this.runtime) + path.delimiter + env.PATH;
    const quiet = {
      DO_NOT_TRACK: "1",
      NEXT_TELEMETRY_DISABLED: "1",
      NG_CLI_ANALYTICS: "false",
      DENO_NO_UPDATE_CHECK: "1",
    };
    return { cwd, env: { ...env, ...quiet, PATH, TSP_COMPILER_TS_PATH: "" } };
  }
}

export function stackFor({ files, ...host }, more = {}) {
  return new Stack({ ...host, files: { ...files, ...more } });
}
