// The package as a user gets it. These tests install from the registry.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { Project, root } from "./support/project.mjs";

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
  let copy;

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
  });

  it("works from a tarball, with today's TypeScript and the command", () => {
    fs.symlinkSync(path.join(root, "node_modules"), path.join(copy, "node_modules"), "junction");
    const tarball = run(copy, "npm", "pack", "--silent").trim().split("\n").at(-1);
    const project = emptyProject({ plugins: undefined });
    install(project, path.join(copy, tarball), "typescript@7");
    run(project.dir, "npx", "ts-delegate-to", "build");
    expectToRunAlone(project);
  });

  it("builds itself from a git URL, and works through ts-patch", () => {
    const project = emptyProject();
    install(project, `git+${pathToFileURL(copy)}`, "typescript@5.9.3", "ts-patch@3.3.0");
    run(project.dir, "npx", "tspc");
    expectToRunAlone(project);
  });
});

describe("the entry with the markers", () => {
  it("loads nothing else, from import and from require", () => {
    const script = `const before = Object.keys(require.cache).length;
      const required = require("ts-delegate-to");
      const loaded = Object.keys(require.cache).length - before;
      import("ts-delegate-to").then((imported) => console.log(loaded, Object.keys(imported).join(), Object.keys(required).sort().join()));`;
    const names = "delegateTo,delegateToEach,implement,intercept,membersOf,methodsOf";
    expect(new Project().must("node", "-e", script)).to.equal(`1 ${names} ${names}\n`);
  });
});

describe("a library that was built with markers", () => {
  it("serves a user who has no plugin, and who needs the package only for its types", () => {
    const library = new Project({ typescript: 7, files: { "src/main.ts": MAIN }, options: { declaration: true } });
    library.must("build");
    const user = new Project({
      typescript: 5,
      options: { plugins: undefined, skipLibCheck: false },
      files: {
        "node_modules/library/package.json": { name: "library", type: "module", exports: "./main.js" },
        "node_modules/library/main.js": library.read("out/main.js"),
        "node_modules/library/main.d.ts": library.read("out/main.d.ts"),
        "src/main.ts": `import { Clock, list } from "library";\nexport const time: number = new Clock().getTime() + list.length;`,
      },
    });
    user.must("tsc");
    user.remove("node_modules/ts-delegate-to");
    expect(user.must("node", "out/main.js")).to.equal("5\n");
    expect(user.run("tsc").output).to.match(
      /^node_modules\/library\/main\.d\.ts.*Cannot find module 'ts-delegate-to'.*\n$/,
    );
  });
});
