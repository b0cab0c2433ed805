// Every TypeScript example in the manual is compiled and run, and must print what its `// →` comments say.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect } from "chai";
import { Project, readTree, root, under } from "./support/project.mjs";
import { promisedBy } from "./support/promised.mjs";

const read = (name) => fs.readFileSync(path.join(root, name), "utf8");
const pages = Object.entries({
  "README.md": read("README.md"),
  "samples/README.md": read("samples/README.md"),
  ...under("docs", readTree(path.join(root, "docs"))),
}).filter(([name]) => name.endsWith(".md"));
const blocksIn = (text, tag) =>
  [...text.matchAll(new RegExp(`^\`\`\`${tag}\n([^]*?)^\`\`\``, "gm"))].map(([, code]) => code);

describe("the manual", () => {
  const [shared] = blocksIn(read("docs/guide.md"), "ts shared");
  const examples = pages.flatMap(([page, text]) =>
    blocksIn(text, "ts").map((code, index) => ({ page, code, name: `${page.replace(/\W/g, "-")}-${index}` })),
  );
  let project;

  before(() => {
    const files = examples.map(({ page, code, name }) => [
      `src/${name}.ts`,
      page === "README.md" ? code : shared + code,
    ]);
    project = new Project({
      typescript: 7,
      options: { lib: ["es2022", "dom"], removeComments: true },
      files: Object.fromEntries(files),
      links: ["openai"],
    });
    project.must("build");
  });

  for (const { code, name } of examples) {
    it(`prints what ${name} says`, () => {
      expect(project.must("node", `out/${name}.js`))
        .to.equal(promisedBy(code))
        .and.not.equal("");
    });
  }

  it("shows the real output in the README", () => {
    const squeezed = (code) => code.replace("export {};", "").replace(/\s+/g, " ").trim();
    expect(squeezed(project.read("out/README-md-0.js"))).to.equal(squeezed(blocksIn(read("README.md"), "js")[0]));
  });

  it("shows the real expansion in the guide", () => {
    const [shown] = blocksIn(read("docs/guide.md"), "text");
    expect(project.must("cli", "expand", "src/docs-guide-md-1.ts")).to.include(shown.replace(/^(?=.)/gm, "  "));
  });

  it("has the errors of the catalog", () => {
    expect(read("docs/errors.md")).to.equal(
      execFileSync(process.execPath, [path.join(root, "scripts/error-docs.mjs"), "--print"], { encoding: "utf8" }),
    );
  });

  it("links only to files that exist, and to every sample", () => {
    const targets = pages.flatMap(([page, text]) =>
      [...text.matchAll(/\]\(([^)#]+)/g)].map(([, link]) => path.join(root, path.dirname(page), link)),
    );
    expect(targets.filter((target) => !fs.existsSync(target))).to.deep.equal([]);
    const problems = fs
      .readdirSync(path.join(root, "samples/problems"))
      .map((file) => path.join(root, "samples/problems", file));
    expect(targets).to.include.members(problems);
  });
});
