import { innermost, userOf } from "../../../syntax/expressions.js";
import type { Node } from "../../../syntax/node.js";
import { containerOf, descendants, isInLoop, isInStatementList } from "../../../syntax/walk.js";
import { block, ends, hole, js, jump, lines, type Code, type Replacements } from "../../code.js";
import { capture, DISCARD, exitWith, type Exit } from "../../flow.js";
import type { Names } from "../../names.js";
import type { Branches } from "../../../syntax/branches.js";
import { statementsOf } from "./pruning.js";

/** An expression of the body that is replaced by statements, as `call.proceed()` may be. */
export interface Splice {
  readonly node: Node;
  statements(exit: Exit): Code[];
}

/** Whether statements can stand for this expression: it is a whole statement's value, and runs at most once. */
export function canSplice(node: Node, callable: Node): boolean {
  const user = userOf(node);
  const list = user.is("VariableDeclaration") ? user.parent! : undefined;
  const isWholeValue =
    user === callable ||
    user.is("ReturnStatement", "ExpressionStatement") ||
    (list?.children.length === 1 && list.parent!.is("VariableStatement"));
  return isWholeValue && containerOf(node) === callable && !isInLoop(node);
}

/** Whether nothing more of the body runs after this statement, but for `finally` blocks. */
function isLast(statement: Node, branches: Branches): boolean {
  const parent = statement.parent!;
  if (statement === branches.body) return true;
  if (parent.is("Block"))
    return (
      parent.list("statements").findLast((each) => branches.isLive(each)) === statement && isLast(parent, branches)
    );
  return (
    parent.is("IfStatement", "TryStatement", "CatchClause") &&
    parent.child("finallyBlock") !== statement &&
    isLast(parent, branches)
  );
}

/**
 * A function's body as statements of another function: its `return` leaves only the body, with the result going to `exit`.
 * `mayRepeat` says that one block may get several copies, whose variables must then be kept apart.
 */
export function placeBody(
  callable: Node,
  branches: Branches,
  replacements: Replacements,
  exit: Exit,
  names: Names,
  { splice, mayRepeat = false }: { readonly splice?: Splice | undefined; readonly mayRepeat?: boolean } = {},
): Code[] {
  const produce = (value: Node | undefined, to: Exit): Code[] => {
    if (!value) return exitWith(to, "void 0");
    if (innermost(value) === splice?.node) return splice.statements(to);
    const needsParentheses =
      to.kind === "discard"
        ? /^(\{|(function|class|async)\b)/.test(value.source)
        : value.is("BinaryExpression") && value.operator === "CommaToken";
    return exitWith(to, needsParentheses ? js`(${hole(value, replacements)})` : hole(value, replacements));
  };
  const replace = (statement: Node, statements: Code[]): void => {
    replacements.set(statement, isInStatementList(statement) ? lines(statements) : block(statements));
  };
  const body = callable.get("body");
  if (!body.is("Block")) return produce(body, exit);

  const completes = branches.completes(body);
  const returns = descendants(body).filter(
    (node) => node.is("ReturnStatement") && containerOf(node) === callable && branches.isLive(node),
  );
  const jumps =
    exit.kind !== "return" && returns.some((each) => (completes && exit.kind === "assign") || !isLast(each, branches));
  const label = jumps ? names.fresh("done") : undefined;
  const user = splice && userOf(splice.node);
  for (const statement of exit.kind === "return" ? returns.filter((each) => each === user) : returns) {
    replace(statement, [...produce(statement.child("expression"), exit), ...(label ? [jump(`break ${label};`)] : [])]);
  }
  if (user?.is("ExpressionStatement")) replace(user, splice!.statements(DISCARD));
  if (user?.is("VariableDeclaration")) {
    const result = names.fresh("result");
    const statement = user.parent!.parent!;
    const before = capture(result, (to) => splice!.statements(to));
    replacements.set(splice!.node, result);
    // The rest of the hook names the variable, even where it cannot run.
    const declared = ends(before) ? [lines(before), `let ${result};`] : before;
    replace(statement, [...declared, { hole: statement, replacements, kept: true }]);
  }

  const statements = [
    ...statementsOf(body, branches, replacements, !mayRepeat),
    ...(completes ? exitWith(exit, "void 0") : []),
  ];
  if (!completes && (exit.kind === "return" || returns.length === 0)) statements.push(jump(statements.pop()!));
  return label ? [js`${label}: ${block(statements)}`] : statements;
}
