// Whatever way a file takes through a bundler, a marker that is left in it fails the build.
import { expect } from "chai";
import { hosts, projectFor } from "./support/hosts.mjs";
import { installed, Project } from "./support/project.mjs";

const FILES = {
  "src/main.ts": `import { keys } from "./view.js";\ndeclare const console: any;\nconsole.log("keys " + keys);`,
  "src/kit.ts": `export { delegateTo as forward } from "ts-delegate-to";`,
};
const VIEW = `import { forward } from "./kit.js";\n// forward(it)\nexport const keys = Object.keys(forward({ a: 1 }));`;

function expectLeft({ status, output }, file, cause) {
  expect(output)
    .to.match(new RegExp(`${file}[(:]3[,:]3[23]\\b`))
    .and.include("ts-delegate-to(left-marker)")
    .and.include(cause);
  expect(status).to.not.equal(0);
}

/** The host, with a change to its configuration. */
function changed(name, from, to, more) {
  const host = hosts[name];
  const files = Object.entries(host.files).map(([file, text]) => [file, text.replace(from, to)]);
  return host.run(projectFor(host, { ...FILES, "src/view.ts": VIEW, ...Object.fromEntries(files), ...more }));
}

describe("a marker that is left fails the build", () => {
  for (const name of ["vite", "rollup", "rolldown", "esbuild", "webpack, with a transpile-only ts-loader", "rspack"]) {
    it(`of ${name}, in a file that is excluded`, () => {
      const run = changed(name, /(delegate|ts-delegate-to\/\w+"\))\(\)/, "$1({ exclude: /view/ })");
      expectLeft(run, "view.ts", "`exclude`");
    });
  }

  for (const name of ["vite", "esbuild", "rspack", "rspack, with our loader"]) {
    it(`of ${name}, in JavaScript without allowJs`, () => {
      const host = hosts[name];
      const files = { "build.cjs": host.files["build.cjs"]?.replace("/\\.ts$/", "/\\.[jt]s$/") ?? "" };
      expectLeft(host.run(projectFor(host, { ...FILES, ...files, "src/view.js": VIEW })), "view.js", "allowJs");
    });
  }

  it("when an esbuild plugin loads the file first", () => {
    const other = `{ name: "other", setup: (build) => build.onLoad({ filter: /view/ }, ({ path }) => ({ contents: require("fs").readFileSync(path), loader: "ts" })) }`;
    expectLeft(changed("esbuild", "plugins = [", `plugins = [${other}, `), "view.ts", "Another plugin has loaded");
  });

  it("when a later plugin reads the file anew", () => {
    const run = changed("rollup", "esbuild.transform(code", `esbuild.transform(require("fs").readFileSync(id, "utf8")`);
    expectLeft(run, "view.ts", "read the file anew");
  });

  it("when an earlier plugin has stripped an annotation that a marker needs", () => {
    const earlier = `{ name: "earlier", enforce: "pre", transform: { order: "pre", handler: (code) => code.replace(": { a: number }", "") } }, `;
    const view = `import { forward } from "./kit.js";\nconst wide = { a: 1, b: 2 };\nconst narrow: { a: number } = wide;\nexport const keys = Object.keys(forward(narrow));`;
    expect(changed("vite", "plugins: [", `plugins: [${earlier}`, { "src/view.ts": view }).output).to.include(
      "bad-source",
    );
  });

  it("when an earlier transformer has rebuilt it", () => {
    const rebuild = `module.exports = (_, __, { ts }) => (context) => (file) => {
      const visit = (node) => ts.isCallExpression(node) && node.expression.text === "forward"
        ? ts.factory.createCallExpression(ts.factory.createIdentifier("forward"), undefined, node.arguments)
        : ts.visitEachChild(node, visit, context);
      return visit(file);
    };`;
    const plugins = [{ transform: "./rebuild.cjs" }, { transform: "ts-delegate-to/transformer" }];
    const files = { ...FILES, "src/view.ts": VIEW, "rebuild.cjs": rebuild };
    expectLeft(
      new Project({ typescript: 5, options: { plugins }, files }).run("tspc"),
      "view.ts",
      "earlier transformer",
    );
  });
});

describe("a build passes", () => {
  it("when a second instance compiles what the first leaves out", () => {
    const both = "delegate({ exclude: /view/ }), delegate({ include: /view/ })";
    expect(changed("vite", "delegate()", both)).to.include({ status: 0, output: "keys a\n" });
    const instance = (options) => `require("ts-delegate-to/esbuild")(${options})`;
    const run = changed(
      "esbuild",
      instance(""),
      `${instance("{ exclude: /view/ }")}, ${instance("{ include: /view/ }")}`,
    );
    expect(run.status, run.output).to.equal(0);
  });

  it("with a method that is named like a marker that the file still imports", () => {
    const view = `import { intercept, one } from "./kit.js";
      export type Traced = ReturnType<typeof intercept<{ a: 1 }>>;
      class Guard { intercept(count: number = Number("1")): number { return count; } }
      export const keys = Object.keys(intercept({ a() {} }, { before() {} })).join() + new Guard().intercept(one);`;
    const kit = `export { intercept } from "ts-delegate-to";\nexport const one = 1;`;
    expect(changed("rolldown", "", "", { "src/view.ts": view, "src/kit.ts": kit }))
      .to.include({ status: 0 })
      .and.have.property("output")
      .that.includes("keys a1");
  });

  it("with markers in a worker that Vite builds", () => {
    const project = projectFor(hosts.vite, {
      ...FILES,
      "vite.config.mjs": hosts.vite.files["vite.config.mjs"].replace('ssr: "src/main.ts", ', ""),
      "index.html": `<script type="module" src="/src/start.ts"></script>`,
      "src/start.ts": `new Worker(new URL("./main.ts", import.meta.url), { type: "module" });`,
      "src/view.ts": VIEW,
    });
    project.must("node", installed("vite/bin/vite.js"), "build");
    const worker = Object.keys(project.tree()).find((name) => /main-.*\.js$/.test(name));
    expect(project.must("node", `out/${worker}`)).to.equal("keys a\n");
  });

  it("when a barrel's marker is only handed on, or named in a comment or a string", () => {
    const view = `export * from "./kit.js";\n// import { delegateTo } from "ts-delegate-to"; delegateTo(x)\nexport const keys = 'delegateTo(x)';`;
    const run = changed("vite", "delegate()", "delegate({ exclude: /view/ })", { "src/view.ts": view });
    expect(run).to.include({ status: 0, output: "keys delegateTo(x)\n" });
  });
});

describe("JavaScript that no tsconfig lists", () => {
  it("is compiled when a referenced project allows JavaScript", () => {
    const project = projectFor(hosts.esbuild, { ...FILES, "src/view.js": VIEW, "tools/a.js": "" });
    const compilerOptions = { allowJs: true, composite: true };
    project.write({
      "tsconfig.json": { ...JSON.parse(project.read("tsconfig.json")), references: [{ path: "tools" }] },
      "tools/tsconfig.json": { compilerOptions },
    });
    expect(hosts.esbuild.run(project)).to.include({ status: 0, output: "keys a\n" });
  });
});
