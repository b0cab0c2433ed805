// The package as a user gets it. These tests install from the registry.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { Project, root } from "../support/project.mjs";
import { RUNTIMES } from "./sets.mjs";

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
const install = (project, ...packages) =>
  run(project.dir, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);

const MAIN = `import { delegateTo } from "ts-delegate-to";
declare const console: { log(value: unknown): void };
export class Clock extends delegateTo<Pick<Date, "getTime">>("date") { date = new Date(5); }
export const list = delegateTo([1]);
console.log(new Clock().getTime());
`;

function emptyProject(options) {
  const project = new Project({ files: { "src/main.ts": MAIN }, options });
  project.remove("node_modules");
  return project;
}

function expectToRunAlone(project) {
  project.remove("node_modules");
  expect(project.must("node", "out/main.js")).to.equal("5\n");
}

describe("the installed package", function () {
  this.timeout(600_000);
  let copy, tarball;

  // Packing builds anew, so it is done in a copy, and other tests keep their `dist`.
  before(() => {
    copy = emptyProject().path("copy");
    for (const file of run(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
      .split("\0")
      .filter(Boolean)) {
      if (fs.existsSync(path.join(root, file))) fs.cpSync(path.join(root, file), path.join(copy, file));
    }
    run(copy, "git", "init", "--quiet");
    run(copy, "git", "add", ".");
    run(
      copy,
      "git",
      "-c",
      "user.name=Test",
      "-c",
      "user.email=test@example.com",
      "commit",
      "--quiet",
      "--message",
      "Test",
    );
    fs.symlinkSync(path.join(root, "node_modules"), path.join(copy, "node_modules"), "junction");
    tarball = path.join(copy, run(copy, "npm", "pack", "--silent").trim().split("\n").at(-1));
  });

  it("works from a tarball, with today's TypeScript and the command", () => {
    const project = emptyProject({ plugins: undefined });
    install(project, tarball, "typescript@7.1.2");
    run(project.dir, "npx", "ts-delegate-to", "build");
    expectToRunAlone(project);
  });

  it("leaves the project's TypeScript alone", () => {
    const project = emptyProject();
    install(project, "--save-dev", "typescript@5.9.3");
    install(project, "--save-dev", tarball);
    expect(run(project.dir, "npx", "tsc", "--version")).to.include("5.9.3");
  });

  it("works under pnpm, with the command and with register", () => {
    const project = emptyProject({ plugins: undefined });
    run(project.dir, RUNTIMES.pnpm, "add", "--save-dev", tarball, "typescript@7.1.2");
    expect(project.must("node", "--import", "ts-delegate-to/register", "src/main.ts")).to.equal("5\n");
    run(project.dir, RUNTIMES.pnpm, "exec", "ts-delegate-to", "build");
    expectToRunAlone(project);
  });

  it("builds itself from a git URL, and works through ts-patch", () => {
    const project = emptyProject();
    install(project, `git+${pathToFileURL(copy)}`, "typescript@5.9.3", "ts-patch@3.3.0");
    run(project.dir, "npx", "tspc");
    expectToRunAlone(project);
  });
});
