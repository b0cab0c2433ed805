// A project of many modules, one in ten of which has a wrapper: written with a marker, or by hand.
import { Project } from "../test/support/project.mjs";

const range = (count) => Array.from({ length: count }, (_, index) => index);

/** Ten lines of ordinary code. */
function plainPart(index, previous) {
  return `export interface Item${index} { id: number; name: string; tags: string[]; price?: number }
export class Repository${index} {
  private readonly items = new Map<number, Item${index}>();
  add(item: Item${index}): this { this.items.set(item.id, item); return this; }
  find(test: (item: Item${index}) => boolean): Item${index}[] { return [...this.items.values()].filter(test); }
  async total(): Promise<number> { return this.find((item) => item.price !== undefined).reduce((sum, item) => sum + (item.price ?? 0), 0); }
}
export function summarize${index}(items: readonly Item${index}[]): string {
  const names = items.map(({ id, name }) => \`\${id}:\${name}\`).sort();
  return names.join()${previous ? ` + summarize${previous}(items)` : ""};
}
`;
}

/** Real packages, which three files in a hundred import. */
const PACKAGE_USES = [
  (index) => `import type { Readable } from "node:stream";\nexport type Input${index} = Readable;\n`,
  (index) => `import type { ReactNode } from "react";\nexport type View${index} = ReactNode;\n`,
  (index) => `import type OpenAI from "openai";\nexport type Chat${index} = OpenAI["chat"];\n`,
];

function plainModule(index, hasPackages) {
  const previous = index % 10 > 2 ? index - 1 : undefined;
  const head = previous ? `import { summarize${previous} } from "./m${previous}.js";\n` : "";
  const use = hasPackages ? PACKAGE_USES[(index % 100) - 7]?.(index) : undefined;
  return head + (use ?? "") + plainPart(index, previous);
}

const signatureOf = (member) => `run${member}(key: string, amount: number): ${member % 2 ? "string" : "number"}`;

export function serviceModule(index, members) {
  const signatures = range(members).map(signatureOf);
  return `export interface Service${index} {\n${signatures.map((signature) => `  ${signature};`).join("\n")}\n}\n`;
}

export function wrapperModule(index, members, isMarked) {
  const service = `Service${index - 1}`;
  const head = `import type { ${service} } from "./m${index - 1}.js";\n`;
  if (isMarked) {
    return `import { delegateTo } from "ts-delegate-to";\n${head}export class Wrapper${index} extends delegateTo<${service}>("inner") {
  constructor(protected inner: ${service}) { super(); }\n}\n`;
  }
  const forwarders = range(members).map(
    (member) => `  ${signatureOf(member)} { return this.inner.run${member}(key, amount); }`,
  );
  return `${head}export class Wrapper${index} implements ${service} {\n  constructor(protected inner: ${service}) {}\n${forwarders.join("\n")}\n}\n`;
}

export function largeProject({ typescript, isMarked, files = 1000, members = 20, hasPackages = false }) {
  const moduleOf = (index) =>
    index % 10 === 0
      ? serviceModule(index, members)
      : index % 10 === 1
        ? wrapperModule(index, members, isMarked)
        : plainModule(index, hasPackages);
  const main = range(files).flatMap((index) => (index % 10 === 0 ? [] : [`export * from "./m${index}.js";`]));
  return new Project({
    typescript,
    options: {
      ...(!isMarked && { plugins: undefined }),
      ...(hasPackages && { types: ["node"], lib: ["es2022", "dom"] }),
    },
    links: ["vite", "esbuild", ...(hasPackages ? ["@types/node", "@types/react", "openai"] : [])],
    files: {
      ...Object.fromEntries(range(files).map((index) => [`src/m${index}.ts`, moduleOf(index)])),
      "src/main.ts": main.join("\n"),
    },
  });
}
