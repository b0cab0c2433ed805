import path from "node:path";
import type { FailurePlan, FilePlan } from "../plan/plan.js";
import { emitClass } from "./classes/class.js";
import { join, js, replaceExpression, stringLiteral, type Edits } from "./code.js";
import { FileScope } from "./file-scope.js";
import { emitImports } from "./imports.js";
import { emitObject } from "./objects/object.js";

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
