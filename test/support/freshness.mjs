import { expect } from "chai";
import { BROKEN_GRANDPARENT, family, GENERATIONS, grandparent } from "./family.mjs";
import { BASE_OPTIONS, eventually, Project } from "./project.mjs";

/** Where the grandparent lives. */
const HOMES = {
  source: { file: "src/grandparent.ts", files: () => family() },
  package: {
    file: "node_modules/elders/index.d.ts",
    files: () => ({ ...family("elders"), "node_modules/elders/package.json": { name: "elders", version: "1.0.0" } }),
  },
  reference: {
    file: "elders/index.ts",
    files: (options) => ({
      ...family("../elders/index.js"),
      "elders/tsconfig.json": {
        compilerOptions: { ...BASE_OPTIONS, composite: true, rootDir: ".", outDir: "../elders-out" },
      },
      "tsconfig.json": {
        compilerOptions: { ...BASE_OPTIONS, ...options },
        include: ["src"],
        references: [{ path: "elders" }],
      },
    }),
  },
};

const outputOf = (project) =>
  Object.fromEntries(Object.entries(project.tree()).filter(([name]) => !name.endsWith(".tsbuildinfo")));

/** The tests that each of a tool's builds, after each edit, gives the bytes of a clean one. */
export function describeFreshness(typescript, tool) {
  const create = (home, options, members) =>
    new Project({
      typescript,
      options,
      files: { ...HOMES[home].files(options), [HOMES[home].file]: grandparent(members) },
    });
  const cleanBuilds = new Map();
  const clean = (home, options, members) => {
    const key = JSON.stringify([home, Boolean(options.composite), members]);
    if (!cleanBuilds.has(key)) {
      const project = create(home, options, members);
      project.must(tool, "-b");
      expect(project.must("node", "out/main.js").trim()).to.equal(members.join());
      cleanBuilds.set(key, outputOf(project));
    }
    return cleanBuilds.get(key);
  };

  describe(`freshness: TypeScript ${typescript}, ${tool}`, () => {
    for (const [home, options, ...args] of [
      ["source", {}, "--incremental"],
      ["package", { isolatedModules: true }, "--incremental"],
      ["package", { isolatedModules: true }, "-b"],
      ["reference", { composite: true, isolatedModules: true }, "-b"],
    ]) {
      it(`${args.join(" ")}, with the type in a ${home}, ${JSON.stringify(options)}`, () => {
        const project = create(home, options, GENERATIONS[0]);
        for (const members of GENERATIONS) {
          project.write({ [HOMES[home].file]: grandparent(members) });
          project.must(tool, ...args);
          expect(outputOf(project)).to.deep.equal(clean(home, options, members));
        }
      });
    }

    for (const [home, options, ...args] of [
      ["source", {}, "--watch"],
      ["package", { isolatedModules: true }, "--watch"],
      ["reference", { composite: true, isolatedModules: true }, "-b", "--watch"],
    ]) {
      it(`${args.join(" ")}, with the type in a ${home}, ${JSON.stringify(options)}`, async () => {
        const project = create(home, options, GENERATIONS[0]);
        const watcher = project.start(tool, ...args);
        const edit = async (text, ending) => {
          watcher.output = "";
          if (text) project.write({ [HOMES[home].file]: text });
          await eventually(() => expect(watcher.output).to.match(ending));
        };
        try {
          for (const [index, members] of GENERATIONS.entries()) {
            await edit(index > 0 && grandparent(members), /Found 0 errors/);
            const expected = clean(home, options, members);
            await eventually(() => expect(outputOf(project)).to.deep.equal(expected), 10_000);
          }
          if (home === "reference") return;
          await edit(BROKEN_GRANDPARENT, /ts-delegate-to\(unknown-members\)[^]*Found [12] error/);
          await edit(grandparent(GENERATIONS[0]), /Found 0 errors/);
          expect(outputOf(project)).to.deep.equal(clean(home, options, GENERATIONS[0]));
        } finally {
          await watcher.stop();
        }
      });
    }

    for (const args of [["--incremental"], ["-b"]]) {
      it(`${args[0]} reports an error again on a rerun, and no longer once it is mended`, () => {
        const project = create("package", { incremental: true }, GENERATIONS[0]);
        project.write({ [HOMES.package.file]: BROKEN_GRANDPARENT });
        for (const run of [project.run(tool, ...args), project.run(tool, ...args)]) {
          expect(run.status).to.not.equal(0);
          expect(run.output.match(/src\/wrapper.ts\(3,30\).*unknown-members/g)).to.have.length(1);
        }
        project.write({ [HOMES.package.file]: grandparent(GENERATIONS[1]) });
        project.must(tool, ...args);
        expect(outputOf(project)).to.deep.equal(clean("package", {}, GENERATIONS[1]));
      });
    }

    it("compiles a call that a barrel turns into a marker, and back", () => {
      const plain = "export const names = <_>() => ['plain'];";
      const main = `import { names } from "./barrel.js";\ndeclare const console: any;\nconsole.log(names<{ marked: 1 }>()[0]);`;
      const project = new Project({
        typescript,
        options: { isolatedModules: true, incremental: true },
        files: { "src/main.ts": main },
      });
      for (const [barrel, printed] of [
        [plain, "plain"],
        [`export { membersOf as names } from "ts-delegate-to";`, "marked"],
        [plain, "plain"],
      ]) {
        project.write({ "src/barrel.ts": barrel });
        project.must(tool);
        expect(project.must("node", "out/main.js").trim()).to.equal(printed);
      }
    });
  });
}
