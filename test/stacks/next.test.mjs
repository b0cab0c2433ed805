import { expect } from "chai";
import { BROKEN_GRANDPARENT, family, GENERATIONS, grandparent } from "../support/family.mjs";
import { FILE, followEdits, followServedEdits } from "../support/follow-edits.mjs";
import { Stack } from "./stack.mjs";

const FILES = {
  ...Object.fromEntries(Object.entries(family()).map(([name, text]) => [name, text.replaceAll('.js"', '"')])),
  [FILE]: grandparent(GENERATIONS[0]),
  "tsconfig.json": {
    compilerOptions: {
      ...{ strict: true, module: "esnext", moduleResolution: "bundler", jsx: "react-jsx", allowJs: true },
      ...{ skipLibCheck: true, noEmit: true, paths: { "@/*": ["./src/*"] } },
    },
    include: ["app", "src"],
  },
  "next.config.ts": `import withDelegate from "ts-delegate-to/next";
    export default withDelegate(async () => ({ typescript: { ignoreBuildErrors: true } }));`,
  "src/kit.ts": `export { membersOf as namesOf } from "ts-delegate-to";`,
  "src/script.js": `import { delegateTo } from "ts-delegate-to";\nexport const { script } = delegateTo({ script: "script" });`,
  "src/panel.d.ts": `declare module "*.panel" { export default interface Panel { client: 1 } }`,
  "app/layout.tsx": `export default function Layout({ children }: any) { return <html><body>{children}</body></html>; }`,
  "app/client.tsx": `"use client";
import { namesOf } from "@/kit";
import type Panel from "./some.panel";
export const Client = () => <i>{namesOf<Panel>()[0]}</i>;`,
  "app/page.tsx": `import { members } from "@/main";\nimport { script } from "@/script";\nimport { Client } from "./client";
export default function Page() { return <p><b>{members}</b><Client /><u>{script}</u></p>; }`,
};

const membersIn = (html) => /<b>([a-z,]*)<\/b><i>client<\/i><u>script<\/u>/.exec(html)?.[1];

for (const bundler of ["--turbopack", "--webpack"]) {
  describe(`Next.js ${bundler}`, function () {
    this.timeout(600_000);

    it("builds, shows a warning, stays fresh with its cache, and fails with a located error", () => {
      const project = new Stack({ files: FILES });
      const build = (text) => (project.write({ [FILE]: text }), project.run("next", "build", bundler));
      const page = () => Object.entries(project.tree(".next/server")).find(([name]) => name.endsWith("index.html"))[1];
      const { status, output } = build(grandparent(GENERATIONS[0]));
      expect(status, output).to.equal(0);
      expect(output).to.match(/client\.tsx\(4,33\): warning .*wildcard-type/);
      expect(membersIn(page())).to.equal(GENERATIONS[0].join());
      build(grandparent(GENERATIONS[1]));
      expect(membersIn(page())).to.equal(GENERATIONS[1].join());
      const failed = build(BROKEN_GRANDPARENT);
      expect(failed.output).to.match(/wrapper\.ts\(3,30\): error .*unknown-members/);
      expect(failed.status).to.not.equal(0);
    });

    it("follows type edits in the dev server", async () => {
      const project = new Stack({ files: FILES });
      const server = project.start("next", "dev", bundler, "--hostname", "127.0.0.1", "--port", "0");
      // Turbopack does not run a loader again for a new file in a folder that it has named.
      await followServedEdits(project, server, "/", membersIn, bundler === "--turbopack" ? followEdits : undefined);
    });
  });
}
