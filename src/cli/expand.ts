import path from "node:path";
import { canonicalPath, readSource } from "../../transformer/compiler/disk.js";
import { eject } from "../../transformer/eject/ejection.js";
import { Workspace } from "../../transformer/workspace/workspace.js";
import { readArguments } from "./arguments.js";
import { problemsOf, report } from "./report.js";
import { selectAll, selectNamed } from "./selection.js";
import { findTsconfig } from "./tsconfig.js";

export function expand(args: readonly string[]): number {
  const command = readArguments(args, "expand");
  const { project, files } = command;
  const tsconfig = project !== undefined || files.length === 0 ? findTsconfig(project) : undefined;
  const workspace = new Workspace({ tsconfig, isWhole: true, cache: false });
  try {
    const selections = files.length > 0 ? selectNamed(workspace, files) : selectAll(workspace, tsconfig!, true);
    const expansions = selections.flatMap((each) => each.expansions);
    const results = selections.map((each) => eject({ ...each, others: [], removes: "nothing" }));
    const texts = new Map(results.flatMap((each) => each.files).map(({ fileName, text }) => [fileName, text]));
    for (const fileName of files.length > 0 ? files : expansions.map(({ file }) => file.fileName)) {
      const text = texts.get(fileName) ?? texts.get(canonicalPath(fileName)) ?? readSource(fileName)!;
      const code = text.replace(/^\s*\n/, "").replace(/\n?$/, "\n");
      process.stdout.write(files.length === 1 ? code : `// ${path.relative(process.cwd(), fileName)}\n${code}\n`);
    }
    return report([...problemsOf(expansions), ...results.flatMap((each) => each.problems)], process.stderr, command);
  } finally {
    workspace.close();
  }
}
