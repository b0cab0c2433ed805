import { expect } from "chai";
import { GENERATIONS, grandparent } from "../support/family.mjs";
import { FAMILY, FILE, followEdits, followServedEdits } from "../support/follow-edits.mjs";
import { BUNDLER } from "../support/hosts.mjs";
import { Stack } from "./stack.mjs";

const membersIn = (html) => /<b>([a-z,]*)<\/b>/.exec(html)?.[1];

describe("Vue", () => {
  const component = (script) =>
    `<template><b>{{ members }}</b></template>\n<script setup lang="ts">\n${script}\n</script>`;
  const create = (files) =>
    new Stack({
      options: BUNDLER,
      files: {
        ...FAMILY,
        "vite.config.js": `import vue from "@vitejs/plugin-vue";\nimport delegate from "ts-delegate-to/vite";
          export default { plugins: [vue(), delegate()], build: { ssr: "src/render.ts", outDir: "out" } };`,
        "src/render.ts": `import { createSSRApp } from "vue";\nimport { renderToString } from "vue/server-renderer";
          import App from "./App.vue";\nconsole.log(await renderToString(createSSRApp(App)));`,
        ...files,
      },
    });

  it("builds a component that uses a wrapper", () => {
    const project = create({ "src/App.vue": component(`import { members } from "./main";`) });
    project.must("vite", "build");
    expect(membersIn(project.must("node", "out/render.js"))).to.equal("first");
  });

  for (const from of ["ts-delegate-to", "./kit"]) {
    it(`refuses a marker from ${from} in a component`, () => {
      const { status, output } = create({
        "src/kit.ts": `export * from "ts-delegate-to";`,
        "src/App.vue": component(`import { membersOf } from "${from}";\nconst members = membersOf<{ a: 1 }>();`),
      }).run("vite", "build");
      expect(output).to.match(/App\.vue\(4,17\): error .*left-marker.*Move this code to a `\.ts` file/);
      expect(status).to.not.equal(0);
    });
  }
});

describe("SvelteKit", () => {
  const create = (files) =>
    new Stack({
      files: {
        ...FAMILY,
        "tsconfig.json": { extends: "$app/tsconfig", compilerOptions: { strict: true }, include: ["src"] },
        "vite.config.js": `import { sveltekit } from "@sveltejs/kit/vite";\nimport delegate from "ts-delegate-to/vite";
          export default { plugins: [delegate(), sveltekit()] };`,
        "src/app.html": "<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>",
        "src/routes/+page.ts": "export const prerender = true;",
        "src/routes/+page.svelte": `<script lang="ts">import { members } from "../main";</script>\n<b>{members}</b>`,
        ...files,
      },
    });

  it("prerenders a page, and warns of a component's type", () => {
    const project = create({
      "src/Panel.svelte": `<script lang="ts">export function open() {}</script>`,
      "src/routes/+page.ts": `import { membersOf } from "ts-delegate-to";\nimport type Panel from "../Panel.svelte";
export const prerender = membersOf<ReturnType<typeof Panel>>().length >= 0;`,
    });
    const { status, output } = project.run("vite", "build");
    expect(status, output).to.equal(0);
    expect(output).to.match(/page\.ts\(3,26\): warning .*wildcard-type.*"\*\.svelte"/);
    expect(membersIn(project.read(".svelte-kit/output/prerendered/pages/index.html"))).to.equal("first");
  });

  it("follows type edits in the dev server", async () => {
    const project = create();
    const server = project.start("vite", "dev", "--host", "127.0.0.1", "--port", "0");
    await followServedEdits(project, server, "/", membersIn);
  });
});

describe("Angular", () => {
  const options = { browser: "src/app.ts", tsConfig: "tsconfig.json", index: false, optimization: false };
  const create = () =>
    new Stack({
      set: "angular",
      options: {
        ...{ module: "preserve", lib: ["es2022", "dom"], experimentalDecorators: true, isolatedModules: false },
        plugins: [{ transform: "ts-delegate-to/transformer" }],
      },
      files: {
        ...FAMILY,
        "src/app.ts": `import "@angular/compiler";\nimport { Component } from "@angular/core";\nimport { members } from "./main";
          @Component({ selector: "app-root", template: "{{ members }}" })\nexport class App { members = members; }`,
        "angular.json": {
          version: 1,
          cli: { cache: { environment: "all" } },
          projects: {
            app: {
              ...{ projectType: "application", root: "" },
              architect: { build: { builder: "@angular/build:application", options } },
            },
          },
        },
      },
    });
  const members = (project) => project.run("node", "dist/app/browser/main.js").stdout.trim();

  it("builds, and stays fresh with its cache", () => {
    const project = create();
    for (const generation of GENERATIONS.slice(0, 3)) {
      project.write({ [FILE]: grandparent(generation) });
      project.must("@angular/cli", "build");
      expect(members(project)).to.equal(generation.join());
    }
  });

  it("builds an ejected copy with no plugin, under isolatedModules", () => {
    const project = create();
    project.write({
      "tsconfig.json": project.read("tsconfig.json").replace('"isolatedModules": false', '"isolatedModules": true'),
      "angular.json": project.read("angular.json").replace(/"(src\/app\.ts|tsconfig\.json)"/g, '"ejected/$1"'),
    });
    project.must("cli", "eject", "--out", "ejected");
    project.must("@angular/cli", "build");
    expect(members(project)).to.equal(GENERATIONS[0].join());
  });

  it("follows type edits under --watch", async () => {
    const project = create();
    const watcher = project.start("@angular/cli", "build", "--watch");
    const settled = () => new Promise((resolve) => setTimeout(resolve, 500, members(project)));
    await followEdits(project, settled, () => watcher.output).finally(() => watcher.stop());
  });
});
