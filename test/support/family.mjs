// A wrapper whose members come from a grandparent interface, which is in no module graph.
export function grandparent(members) {
  return `export interface Grandparent { ${members.map((name) => `${name}(): string;`).join(" ")} }\n`;
}

/** Four edits in a row. One edit alone can pass by accident, since a first build has no signatures to compare. */
export const GENERATIONS = [["first"], ["first", "second"], ["second"], ["second", "third", "fourth"], ["fifth"]];

export function family(from = "./grandparent.js") {
  return {
    "src/parent.ts": `import type { Grandparent } from "${from}";\nexport interface Parent extends Grandparent {}\n`,
    "src/child.ts": `import type { Parent } from "./parent.js";\nexport interface Child extends Parent { own(): string }\n`,
    "src/wrapper.ts": `import { delegateTo } from "ts-delegate-to";
import type { Child } from "./child.js";
export class Wrapper extends delegateTo<Child>("inner") { inner: any; }
`,
    "src/main.ts": `import { Wrapper } from "./wrapper.js";
declare const console: { log(line: string): void };
export const members = Object.getOwnPropertyNames(Wrapper.prototype).slice(2).join();
console.log(members);
`,
  };
}

export const BROKEN_GRANDPARENT = "export interface Grandparent extends Missing {}\n";
