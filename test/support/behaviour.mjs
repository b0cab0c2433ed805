// Compiles every file in `cases/` in one way, and runs it. To add a case, add a file or a `test(…)` to one.
// A first line such as `// needs: es2015` keeps a file out of the builds that lack that feature.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { build } from "./builds.mjs";
import { Project, readTree, root, under } from "./project.mjs";

export const LEGACY = { experimentalDecorators: true, emitDecoratorMetadata: true };
export const MODERN = ["es2015", "es2017", "es2018", "extensions"];

const sources = readTree(path.join(root, "test/cases"));
const needsOf = (text) => /^\/\/ needs: (.*)/.exec(text)?.[1].split(", ") ?? [];
const namesIn = (text) => [...text.matchAll(/^test\("((?:[^"\\]|\\.)*)"/gm)].map(([, name]) => name);

export function describeBehaviour({ typescript, how, type, options, has }) {
  describe(`behaviour: TypeScript ${typescript}, ${how}, ${type ?? "module"}, ${options.target ?? "es2022"}`, () => {
    const files = Object.fromEntries(
      Object.entries(sources).filter(([, text]) => needsOf(text).every((need) => has.includes(need))),
    );
    const bodies = new Map();
    let project, printed;

    before(() => {
      project = new Project({
        typescript,
        type,
        options: { jsx: "react", jsxFactory: "h", ...options },
        files: under("src", files),
      });
      printed = build(project, how);
      Object.assign(globalThis, { expect, test: (name, body) => bodies.set(name, body) });
    });

    it("gives no warning", () => expect(printed).to.equal(""));

    // The barrels re-export markers, and one file asks for a Proxy.
    it("leaves no trace of the package", () => {
      const traces = Object.entries(project.tree()).filter(([, text]) =>
        /\bnew Proxy\b|["']ts-delegate-to["']/.test(text),
      );
      expect(traces.map(([name]) => name).sort()).to.deep.equal([
        ...(how === "ejected" ? [] : ["lib/barrel.js", "lib/loud-barrel.js"]),
        "stand-ins.js",
      ]);
    });

    for (const [file, text] of Object.entries(files).filter(([, text]) => namesIn(text).length > 0)) {
      describe(file, () => {
        before(() => import(pathToFileURL(project.path(`out/${file.replace(/tsx?$/, "js")}`))));
        for (const name of namesIn(text)) it(name, () => bodies.get(name)());
      });
    }
  });
}
