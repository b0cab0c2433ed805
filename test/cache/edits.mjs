// A project whose wrapper lists its members, and the edits that can change them from afar.
import fs from "node:fs";
import fc from "fast-check";
import { BASE_OPTIONS } from "../support/project.mjs";

const tsconfig = (options = {}, more = {}) => ({
  compilerOptions: { ...BASE_OPTIONS, ...options },
  include: ["src"],
  ...more,
});
const manifest = (name, types) => ({ name, types });
const shape = (name, member) => `export interface ${name} { ${member}(): void }\n`;
const augmenting = (module, name, member) =>
  `import "${module}";\ndeclare module "${module}" { interface ${name} { ${member}(): void } }\n`;

export const FILES = {
  "tsconfig.json": { extends: "./base.json" },
  "base.json": tsconfig(),
  "src/types/grandparent.ts": shape("Grandparent", "old0"),
  "src/types/parent.ts": `import type { Grandparent } from "./grandparent.js";\nimport type { Part } from "part";\nexport interface Parent extends Grandparent, Part, Anywhere {}\n`,
  "src/global.ts": "export {};\ndeclare global { interface Anywhere {} }\n",
  "src/plain.ts": "export const plain = 0;\n",
  "src/main.ts": `import { implement } from "ts-delegate-to";\nimport type { Parent } from "./types/parent.js";\nexport const made = implement<Parent>({ call() {} });\n`,
  "node_modules/part/package.json": manifest("part", "0.d.ts"),
  "node_modules/plugin/package.json": manifest("plugin", "index.d.ts"),
  "node_modules/plugin/index.d.ts": augmenting("part", "Part", "fromPlugin"),
  "node_modules/@types/everywhere/index.d.ts": "interface Anywhere { fromTypes(): void }\n",
  ...Object.fromEntries([0, 1, 2].map((n) => [`node_modules/part/${n}.d.ts`, shape("Part", `part${n}`)])),
};

/** Each takes a number from 0 to 2, of which 0 undoes it. */
const EDITS = {
  "a grandparent, with its size and time kept"(project, n) {
    const file = "src/types/grandparent.ts";
    const { atime, mtime } = fs.statSync(project.path(file));
    project.write({ [file]: shape("Grandparent", `old${n}`) });
    fs.utimesSync(project.path(file), atime, mtime);
  },
  "a new augmentation": (project, n) =>
    n
      ? project.write({
          [`src/later/${n}/more.ts`]: augmenting("../../types/grandparent.js", "Grandparent", `added${n}`),
        })
      : project.remove("src/later"),
  "a plain file that augments, or imports what does": (project, n) =>
    project.write({
      "src/plain.ts": [
        FILES["src/plain.ts"],
        augmenting("./types/parent.js", "Parent", "fromPlain"),
        `import type {} from "plugin";\n`,
      ][n],
    }),
  "an import that is late, or only in a comment": (project, n) =>
    project.write({
      "src/late.ts": `export const late = 0;\n${["", `// import type {} from "plugin";`, `import type {} from "plugin";`][n]}`,
    }),
  "a plain file that stays plain": (project, n) => project.write({ "src/other.ts": `export const other = ${n};\n` }),
  "a package's types field": (project, n) =>
    project.write({ "node_modules/part/package.json": manifest("part", `${n}.d.ts`) }),
  "a nearer package": (project, n) =>
    n
      ? project.write({ "src/node_modules/part/index.d.ts": shape("Part", `near${n}`) })
      : project.remove("src/node_modules"),
  "the tsconfig that is extended": (project, n) =>
    project.write({
      "base.json": [tsconfig(), tsconfig({ types: ["everywhere"] }), tsconfig({}, { exclude: ["src/later"] })][n],
    }),
  "the tsconfig's paths": (project, n) =>
    project.write({
      "tsconfig.json": {
        extends: "./base.json",
        compilerOptions: n ? { paths: { part: ["./mine/part.d.ts", `./node_modules/part/${n}.d.ts`] } } : {},
      },
    }),
  "a file at the first of the paths": (project, n) =>
    n ? project.write({ "mine/part.d.ts": shape("Part", `mine${n}`) }) : project.remove("mine"),
};

export const edits = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(2)), {
  minLength: 8,
  maxLength: 12,
});

export function applyEdit(project, [name, n]) {
  EDITS[name](project, n);
}
