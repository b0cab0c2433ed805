// Writes docs/errors.md from the catalog. With `--print`, it prints the page.
import fs from "node:fs";
import { catalog, warningCatalog } from "../dist/transformer/errors.js";

const tableOf = (entries) =>
  [
    "| Code | Number | When | The usual fix |",
    "| --- | --- | --- | --- |",
    ...Object.entries(entries).map(
      ([code, { number, when, fix }]) => `| \`${code}\` | TS${number} | ${when} | ${fix} |`,
    ),
  ].join("\n");
const page = `# Errors and warnings

<!-- Made by \`npm run docs\` from transformer/errors.ts. -->

Each error holds \`ts-delegate-to(<code>)\`, the file, line and column, the names involved, and the fix. All of a build's errors
are reported, and the build fails. If output is written all the same, a marker in error throws when it runs.

${tableOf(catalog)}

\`ts-delegate-to(not-compiled)\` is thrown at run time, by a marker that no build has replaced. See [set-up](setup.md).

## Warnings

A warning says that a member may not do what its type says. It has the form of an error, and leaves the exit status alone.
Bundlers show it among their own warnings; Node, Jest and ts-node print it to standard error. \`ts-delegate-to check --strict\`
fails on warnings.

${tableOf(warningCatalog)}

To silence one code for one marker, put a comment above the marker, or above the statement that holds it:

\`\`\`text
// ts-delegate-to-ignore async-around
\`\`\`
`;

if (process.argv.includes("--print")) process.stdout.write(page);
else fs.writeFileSync(new URL("../docs/errors.md", import.meta.url), page);
