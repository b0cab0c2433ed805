// The twin test on other people's libraries. Nothing here opens a connection: the clients get a transport of their own.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { Project, readTree, root, under } from "./support/project.mjs";

const sources = readTree(path.join(root, "test/packages"));
const names = [...sources["real.ts"].matchAll(/^export const (\w+) = trial/gm)].map(([, name]) => name);

for (const [typescript, tool] of [
  [5, "tspc"],
  [7, "build"],
]) {
  describe(`real packages behind idle hooks: TypeScript ${typescript}, ${tool}`, () => {
    let printed, trials;
    before(async () => {
      const project = new Project({
        typescript,
        files: under("src", sources),
        links: ["@types/node", "axios", "openai", "pino", "reflect-metadata"],
        options: { types: ["node"], experimentalDecorators: true },
      });
      printed = project.must(tool);
      trials = await import(pathToFileURL(project.path("out/real.js")));
    });

    it("build with no warning", () => expect(printed).to.equal(""));

    for (const name of names) {
      it(`${name} does what its twin does`, async () => {
        const { make, wrap, use, names: expected } = trials[name];
        const seen = [];
        expect(await use(wrap(make(), (each) => seen.push(each)))).to.deep.equal(await use(make()));
        expect(seen).to.include.members(expected);
      });

      it(`${name} has each member that its twin has, as the same kind of value`, () => {
        const { make, wrap } = trials[name];
        const [twin, wrapper] = [make(), wrap(make(), () => {})];
        const listed = [wrapper, Object.getPrototypeOf(wrapper)].flatMap((each) =>
          each === Object.prototype || each === Function.prototype ? [] : Reflect.ownKeys(each),
        );
        // Types are believed, so a method that only some systems have, such as `lchmodSync`, is forwarded on all.
        const keys = listed.filter((key) => key !== "arguments" && key !== "caller" && twin[key] !== undefined);
        const kindsIn = (object) => keys.map((key) => `${String(key)}: ${typeof object[key]}`);
        expect(kindsIn(wrapper)).to.deep.equal(kindsIn(twin)).and.not.be.empty;
      });
    }
  });
}
