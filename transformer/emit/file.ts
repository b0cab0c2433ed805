import path from "node:path";
import { isCommonJs } from "../find/requires.js";
import { specifierOf, type SpentImport } from "../find/spent-imports.js";
import type { FailurePlan, FilePlan } from "../plan/plan.js";
import type { Node } from "../syntax/node.js";
import { emitClass } from "./class.js";
import { join, js, lines, replaceExpression, stringLiteral, type Code, type Edits } from "./code.js";
import { FileScope } from "./file-scope.js";
import { emitObject } from "./object.js";

function emitFailure({ node, problem }: FailurePlan, file: FileScope): void {
  // The marker that a destructuring takes throws by itself when it is called.
  if (node.is("BindingElement")) return;
  // Only the file's name goes in, so that the output is the same in every folder.
  const message = `${path.basename(problem.fileName)}(${problem.line},${problem.column}): ${problem.message.replace(/import\(".*?"\)\./g, "")}`;
  replaceExpression(
    file.edits.replacements,
    node,
    `((() => { throw new ${file.global("Error", node)}(${stringLiteral(message)}); })())`,
  );
}

function isLink(statement: Node): boolean {
  return statement.is("ImportDeclaration", "ImportEqualsDeclaration");
}

/** What is left of an import: its types, or a sign that the file is still a module. */
function remainsOf({ statement, hasTypes }: SpentImport, isLastSignOfModule: boolean): Code {
  const clause = statement.child("importClause");
  const bindings = clause?.child("namedBindings");
  if (!hasTypes || !bindings || clause?.child("name") || /\.[cm]?jsx?$/.test(statement.fileName)) {
    return { typesOnly: isLastSignOfModule ? "\nexport {};" : "" };
  }
  const names = bindings.source.replace(/([{,]\s*)type\s+(?!as\b)/g, "$1");
  // The blank line keeps a comment at the top of the file from vanishing with the import.
  return { typesOnly: `\nimport type ${names} from ${specifierOf(statement)!.source};` };
}

function emitImports({ spentImports }: FilePlan, scope: FileScope): void {
  const { replacements } = scope.edits;
  const statements = scope.file.list("statements");
  const isSpent = (statement: Node): boolean => spentImports.some((spent) => spent.statement === statement);
  const staysModule = statements.some(
    (each) =>
      !isSpent(each) &&
      (isLink(each) || each.is("ExportDeclaration", "ExportAssignment") || each.modifier("ExportKeyword")),
  );
  spentImports.forEach((spent, index) =>
    replacements.set(spent.statement, remainsOf(spent, index === 0 && !staysModule && isLink(spent.statement))),
  );

  // A namespace import needs no help from the compiler's resolver when it is rewritten to CommonJS.
  const usesRequire =
    isCommonJs(scope.file) || statements.some((each) => each.is("ImportEqualsDeclaration") && specifierOf(each));
  const added = [...scope.imports].map(([specifier, name]) =>
    usesRequire
      ? `const ${name} = require(${stringLiteral(specifier)});`
      : `import * as ${name} from ${stringLiteral(specifier)};`,
  );
  if (added.length === 0) return;
  const first = Math.max(statements.findIndex(isLink), 0);
  const end = statements.findIndex((each, index) => index > first && !isLink(each));
  const anchor = statements[isLink(statements[first]!) ? (end < 0 ? statements.length : end) - 1 : 0]!;
  const itself = replacements.get(anchor) ?? { hole: anchor, kept: true };
  replacements.set(anchor, lines(isLink(anchor) ? [itself, ...added] : [...added, itself]));
}

export function emitFile(plan: FilePlan): Edits {
  const scope = new FileScope(plan.file, plan.targetYear);
  const { replacements } = scope.edits;
  for (const failure of plan.failures) emitFailure(failure, scope);
  for (const list of plan.lists) replacements.set(list.node, js`[${join(list.names.map(stringLiteral))}]`);
  for (const object of plan.objects) replacements.set(object.node, emitObject(object, scope));
  for (const each of plan.classes) emitClass(each, scope);
  emitImports(plan, scope);
  return scope.edits;
}
