import path from "node:path";
import type { FailurePlan, FilePlan, ListPlan } from "../plan/plan.js";
import type { TypesPlan } from "../plan/typing/types-plan.js";
import type { Node } from "../syntax/node.js";
import { emitClass } from "./classes/class.js";
import { replaceExpression, stringLiteral, type Code, type Edits } from "./code.js";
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

/** Only a literal can be `as const`. What takes its place has a type that says the same. */
function withConstAssertion(literal: Node): Node {
  const user = literal.parent!;
  return user.is("AsExpression") && user.get("type").source === "const" ? user : literal;
}

function emitList({ names }: ListPlan, file: FileScope): Code {
  const literals = names.map(stringLiteral);
  const list = `[${literals.join(", ")}]`;
  return file.types ? `(${list} as (${literals.join(" | ") || "never"})[])` : list;
}

export function emitFile(plan: FilePlan, types?: TypesPlan): Edits {
  const scope = new FileScope(plan.file, plan.targetYear, types);
  const { replacements } = scope.edits;
  for (const failure of plan.failures) emitFailure(failure, scope);
  for (const list of plan.lists) replacements.set(list.node, emitList(list, scope));
  for (const object of plan.objects)
    replacements.set(types ? withConstAssertion(object.node) : object.node, emitObject(object, scope));
  for (const each of plan.classes) emitClass(each, scope);
  emitImports(plan, scope);
  return scope.edits;
}
