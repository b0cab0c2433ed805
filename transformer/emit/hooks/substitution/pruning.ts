import { breaksOutOf, type Branches } from "../../../syntax/branches.js";
import { evaluate } from "../../../syntax/constants.js";
import { isInvoked, standsAlone } from "../../../syntax/expressions.js";
import type { Node } from "../../../syntax/node.js";
import { namesDeclaredBy } from "../../../syntax/scope.js";
import { descendants, isInStatementList } from "../../../syntax/walk.js";
import { block, hole, js, lines, type Code, type Replacements } from "../../code.js";

/** Whether a statement needs the block around it. A variable does not where no other code has its name. */
function needsBlock(statement: Node, hasOwnNames: boolean): boolean {
  if (statement.is("VariableStatement") && /^(const|let)\b/.test(statement.source)) return !hasOwnNames;
  return statement.is("InterfaceDeclaration", "TypeAliasDeclaration") || namesDeclaredBy(statement).length > 0;
}

function holesOf(statements: readonly Node[], branches: Branches, replacements: Replacements): Code[] {
  return statements
    .filter((each) => branches.isLive(each) && branches.decided.get(each)?.length !== 0)
    .map((each) => ({ ...hole(each, replacements), withComments: true }));
}

/** The live statements of a block, without its braces if they do nothing. */
export function statementsOf(body: Node, branches: Branches, replacements: Replacements, hasOwnNames = false): Code[] {
  const statements = body.list("statements");
  const ending = body.file.source.slice(statements.at(-1)?.end ?? body.start, body.end);
  const endsInComment = (statements.length > 0 ? /\n\s*\/[/*]/ : /\/[/*]/).test(ending);
  return endsInComment || statements.some((each) => branches.isLive(each) && needsBlock(each, hasOwnNames))
    ? [hole(body, replacements)]
    : holesOf(statements, branches, replacements);
}

/** Whether the hook has the names of a block's variables nowhere else. */
function keepsNamesToItself(scope: Node, { body }: Branches): boolean {
  const names = new Set(
    scope
      .list("statements")
      .flatMap(namesDeclaredBy)
      .map(({ value }) => value),
  );
  const elsewhere = descendants(body.parent!, (node) => node !== scope);
  return !elsewhere.some((node) => node.is("Identifier") && names.has(node.value));
}

function keptStatements(
  node: Node,
  kept: readonly Node[],
  branches: Branches,
  replacements: Replacements,
  mayRepeat: boolean,
): Code {
  const parts = kept.flatMap((each) =>
    each.is("Block")
      ? statementsOf(each, branches, replacements, !mayRepeat && keepsNamesToItself(each, branches))
      : node.is("IfStatement")
        ? [hole(each, replacements)]
        : holesOf([each], branches, replacements),
  );
  if (node.is("SwitchStatement") && kept.some((each) => breaksOutOf(node, each)))
    return js`switch (0) ${block(["default:", ...parts])}`;
  // Braces also keep a kept `if` from taking the `else` of an outer one.
  return isInStatementList(node) && !kept.some((each) => needsBlock(each, false)) ? lines(parts) : block(parts);
}

function keptExpression(node: Node, kept: Node | undefined, branches: Branches, replacements: Replacements): Code {
  if (!kept) return String(evaluate(node, branches.nameAt));
  // The comma keeps a kept `a.b` from becoming the receiver of a call.
  const isCallee =
    isInvoked(node) ||
    (node.parent?.is("ParenthesizedExpression") && node.parent.parent?.child("expression") === node.parent);
  return standsAlone(node) && !node.parent!.is("ParenthesizedExpression")
    ? hole(kept, replacements)
    : js`(${isCallee ? "0, " : ""}${hole(kept, replacements)})`;
}

/** Adds the replacements that leave only the live parts. */
export function prune(branches: Branches, replacements: Replacements, mayRepeat: boolean): void {
  for (const statement of branches.unreachable) replacements.set(statement, "");
  for (const [node, kept] of branches.decided) {
    const code = node.is("IfStatement", "SwitchStatement")
      ? keptStatements(node, kept, branches, replacements, mayRepeat)
      : keptExpression(node, kept[0], branches, replacements);
    replacements.set(node, code);
  }
}
