import { expect } from "chai";
import { Project } from "./support/project.mjs";

const MAIN = `import { delegateTo } from "ts-delegate-to";
declare const console: { log(value: unknown): void };
export class Clock extends delegateTo<Pick<Date, "getTime">>("date") { date = new Date(5); }
export const list = delegateTo([1]);
console.log(new Clock().getTime());
`;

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
