import type { Node } from "./node.js";
import { boundNames, isVar, namesDeclaredBy } from "./scope.js";
import { descendants, isFunction, isLoop } from "./walk.js";
import { evaluate, type NameAt } from "./constants.js";

export function breaksOutOf(statement: Node, root: Node): boolean {
  const isBreakable = (node: Node): boolean => isLoop(node) || node.is("SwitchStatement");
  return descendants(root).some(
    (node) => node.is("BreakStatement") && !node.child("label") && node.closest(isBreakable) === statement,
  );
}

function isEndless(loop: Node): boolean {
  return loop.is("ForStatement")
    ? !loop.child("condition")
    : loop.is("WhileStatement") && loop.get("expression").is("TrueKeyword");
}

/** The parts of a function's body that can run for one member, given that `call.name` is known. */
export class Branches {
  /** Each decided `if`, `switch`, `?:`, `&&` and `||`, with the parts that are kept. */
  readonly decided = new Map<Node, readonly Node[]>();
  readonly #dropped = new Set<Node>();
  readonly unreachable: Node[] = [];

  constructor(
    readonly body: Node,
    readonly nameAt: NameAt,
  ) {
    this.#visit(body);
  }

  isLive(node: Node): boolean {
    return !node.closest((each) => this.#dropped.has(each));
  }

  /** Whether control may go on to the next statement. It errs toward yes. */
  completes(statement: Node): boolean {
    const kept = this.decided.get(statement) ?? (statement.is("Block") ? statement.list("statements") : undefined);
    if (kept)
      return (
        kept.every((each) => this.completes(each)) ||
        (statement.is("SwitchStatement") && kept.some((each) => breaksOutOf(statement, each)))
      );
    if (statement.is("IfStatement"))
      return [statement.child("thenStatement"), statement.child("elseStatement")].some(
        (each) => !each || this.completes(each),
      );
    if (statement.is("TryStatement")) {
      const blocks = [statement.get("tryBlock"), statement.child("catchClause")?.get("block")];
      const last = statement.child("finallyBlock");
      return blocks.some((each) => each && this.completes(each)) && (!last || this.completes(last));
    }
    if (isEndless(statement)) return descendants(statement).some((node) => node.is("BreakStatement"));
    return !statement.is("ReturnStatement", "ThrowStatement", "BreakStatement", "ContinueStatement");
  }

  #visit(node: Node): void {
    const kept = this.#keptParts(node);
    if (kept) {
      this.decided.set(node, kept);
      return;
    }
    if (node.is("Block")) {
      const reachable = this.#visitStatements(node.list("statements"));
      const rest = node.list("statements").slice(reachable.length);
      if (this.#drop(rest)) this.unreachable.push(...rest);
      else for (const statement of rest) this.#visit(statement);
    } else {
      for (const child of node.children) this.#visit(child);
    }
  }

  /** Visits statements up to the first that control cannot pass, and gives those. */
  #visitStatements(statements: readonly Node[]): Node[] {
    const end = statements.findIndex((statement) => {
      this.#visit(statement);
      return !this.completes(statement);
    });
    return statements.slice(0, end < 0 ? undefined : end + 1);
  }

  #keptParts(node: Node): Node[] | undefined {
    if (node.is("SwitchStatement")) return this.#keptOfSwitch(node);
    const isLogical = node.is("BinaryExpression") && /^(AmpersandAmpersand|BarBar)Token$/.test(node.operator);
    if (!isLogical && !node.is("IfStatement", "ConditionalExpression")) return undefined;
    const test = node.child("condition") ?? node.child("left") ?? node.get("expression");
    const value = evaluate(test, this.nameAt);
    if (value === undefined || (isLogical && typeof value !== "boolean")) return undefined;
    const chosen = isLogical
      ? Boolean(value) === (node.operator === "AmpersandAmpersandToken") && node.get("right")
      : value
        ? (node.child("thenStatement") ?? node.child("whenTrue"))
        : (node.child("elseStatement") ?? node.child("whenFalse"));
    if (!this.#drop(node.children.filter((child) => child !== chosen))) return undefined;
    if (chosen) this.#visit(chosen);
    return chosen ? [chosen] : [];
  }

  #keptOfSwitch(node: Node): Node[] | undefined {
    const value = evaluate(node.get("expression"), this.nameAt);
    const clauses = node.get("caseBlock").list("clauses");
    const tests = clauses.flatMap((clause) => clause.child("expression") ?? []);
    if (value === undefined || tests.some((test) => evaluate(test, this.nameAt) === undefined)) return undefined;
    const match =
      tests.find((test) => evaluate(test, this.nameAt) === value)?.parent ??
      clauses.find((clause) => clause.is("DefaultClause"));
    const reached = this.#visitStatements(
      match ? clauses.slice(clauses.indexOf(match)).flatMap((clause) => clause.list("statements")) : [],
    );
    const kept = reached.filter((statement) => !statement.is("BreakStatement") || statement.child("label"));
    const others = clauses
      .flatMap((clause) => clause.list("statements"))
      .filter((statement) => !kept.includes(statement));
    return this.#drop([node.get("expression"), ...tests, ...others]) ? kept : undefined;
  }

  /** Drops the nodes, unless they declare something that the rest of the body names. */
  #drop(nodes: readonly Node[]): boolean {
    const vars = nodes.flatMap((node) => descendants(node, (each) => !isFunction(each)).filter(isVar));
    const declared = [
      ...nodes.flatMap(namesDeclaredBy),
      ...vars.flatMap((list) => list.list("declarations").flatMap((each) => boundNames(each.child("name")))),
    ];
    const names = new Set(declared.map((name) => name.value));
    const isNamed =
      names.size > 0 &&
      descendants(this.body, (node) => !nodes.includes(node)).some(
        (node) => node.is("Identifier") && names.has(node.value),
      );
    if (!isNamed) for (const node of nodes) this.#dropped.add(node);
    return !isNamed;
  }
}
