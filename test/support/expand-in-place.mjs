// Replaces a project's sources by their expanded text, as a bundler sees them. `called` turns substitution off,
// and `covered` gives the text for a coverage tool.
import fs from "node:fs";
import { expandedText } from "../../dist/transformer/apply/expanded-text.js";
import { formatProblem } from "../../dist/transformer/errors.js";
import { Workspace } from "../../dist/transformer/workspace/workspace.js";

const mode = process.argv[2];
const workspace = new Workspace({ substitute: mode === "text", isWhole: true });
const project = workspace.open("tsconfig.json");
const expansions = project.expander.expandAll(project.config.fileNames);
for (const expansion of expansions) {
  fs.writeFileSync(expansion.file.fileName, expandedText(expansion, mode === "covered").code);
  for (const problem of [...expansion.problems, ...expansion.warnings]) console.log(formatProblem(problem));
}
process.exitCode = expansions.some(({ problems }) => problems.length > 0) ? 1 : 0;
workspace.close();
