// The types need no plugin: plain `tsc` checks the files in `types/`, wrong uses included.
import path from "node:path";
import { expect } from "chai";
import { Project, readTree, root, under, VERSIONS } from "./support/project.mjs";

describe("the public types", () => {
  const files = under("src", readTree(path.join(root, "test/types")));
  for (const typescript of VERSIONS) {
    it(`hold on TypeScript ${typescript}`, () => {
      const project = new Project({ typescript, files, options: { skipLibCheck: false } });
      expect(project.run("tsc", "--noEmit")).to.include({ output: "", status: 0 });
    });
  }

  it("fit each bundler's own config type", () => {
    const uses = [
      ["vite", `import("vite").UserConfig`],
      ["rollup", `import("rollup").RollupOptions`],
      ["rolldown", `import("rolldown").RolldownOptions`],
      ["esbuild", `import("esbuild").BuildOptions`],
      ["webpack", `import("webpack").Configuration`],
      ["rspack", `import("@rspack/core").Configuration`],
    ];
    const source = uses.map(
      ([name, type]) =>
        `import ${name} from "ts-delegate-to/${name}";\nexport const ${name}Config: ${type} = { plugins: [${name}({ include: /src/ })] };`,
    );
    const links = ["vite", "rollup", "rolldown", "esbuild", "webpack", "@rspack/core"];
    const project = new Project({ typescript: 7, links, files: { "src/configs.ts": source.join("\n") } });
    expect(project.run("tsc", "--noEmit")).to.include({ output: "", status: 0 });
  });
});
