// Runs the Vite sample in headless Chromium, edits a type under it, and checks what is drawn before and after.
// Usage: npm run test:browser [-- folder for the two screenshots]. CHROMIUM names the browser, if it is not on PATH.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect } from "chai";
import { chromium } from "playwright-core";
import { eventually, installed, Project, readTree, root } from "../support/project.mjs";

const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM to its path.");
const pictures = process.argv[2] ?? fs.mkdtempSync(path.join(os.tmpdir(), "canvas-"));

const files = Object.entries(readTree(path.join(root, "samples/bundlers/vite"))).filter(
  ([file]) => !file.startsWith("node_modules"),
);
const project = new Project({ typescript: 7, files: Object.fromEntries(files) });
const server = project.start("node", installed("vite/bin/vite.js"), "--host", "127.0.0.1", "--port", "0");
const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
const browser = await chromium.launch({ executablePath, args });
try {
  const page = await browser.newPage({ viewport: { width: 500, height: 260 } });
  await page.goto(await eventually(() => /http:\/\/127\.0\.0\.1:\d+/.exec(server.output)[0]));
  const expectPage = async (title, picture) => {
    await eventually(async () => expect(await page.title()).to.equal(title), 20_000);
    const pixel = await page.evaluate(
      `[...document.querySelector("canvas").getContext("2d").getImageData(160, 90, 1, 1).data]`,
    );
    expect(pixel).to.deep.equal([255, 99, 71, 255]);
    await page.screenshot({ path: path.join(pictures, picture) });
  };
  await expectPage("fill fill", "before.png");
  project.write({ "src/logged.ts": `export type Logged = "fill" | "arc" | "stroke";` });
  await expectPage("arc fill stroke arc fill stroke", "after.png");
  console.log(`The canvas was drawn and followed the type edit. Pictures: ${pictures}`);
} finally {
  await browser.close();
  await server.stop();
}
