// Writes docs/errors.md from the catalog. With `--print`, it prints the page.
import fs from "node:fs";
import { catalog } from "../dist/transformer/errors.js";

const rows = Object.entries(catalog).map(
  ([code, { number, when, fix }]) => `| \`${code}\` | TS${number} | ${when} | ${fix} |`,
);
const page = `# Errors

<!-- Made by \`npm run docs\` from transformer/errors.ts. -->

Each error holds \`ts-delegate-to(<code>)\`, the file, line and column, the names involved, and the fix. All of a build's errors
are reported, and the build fails. If output is written all the same, a marker in error throws when it runs.

| Code | Number | When | The usual fix |
| --- | --- | --- | --- |
${rows.join("\n")}

\`ts-delegate-to(not-compiled)\` is thrown at run time, by a marker that no build has replaced. See [set-up](setup.md).
`;

if (process.argv.includes("--print")) process.stdout.write(page);
else fs.writeFileSync(new URL("../docs/errors.md", import.meta.url), page);
