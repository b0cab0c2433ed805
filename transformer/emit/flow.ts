import { BARE_RETURN, ends, join, js, jump, type Code } from "./code.js";
import type { Names } from "./names.js";

/** What a run of statements does with its result. Unless it returns, control goes on after it. */
export type Exit = { readonly kind: "return" | "discard" } | Assignment;

interface Assignment {
  readonly kind: "assign";
  readonly name: string;
  /** Collects the statements that assign. */
  readonly uses?: Code[];
}

export const RETURN: Exit = { kind: "return" };
export const DISCARD: Exit = { kind: "discard" };

export function exitWith(exit: Exit, value: Code): Code[] {
  if (exit.kind === "assign") {
    const assignment = js`${exit.name} = ${value};`;
    exit.uses?.push(assignment);
    return [assignment];
  }
  if (exit.kind === "return") return [value === "void 0" ? BARE_RETURN : jump(js`return ${value};`)];
  return typeof value === "string" && /^([\w$]+|void 0)$/.test(value) ? [] : [js`${value};`];
}

/** Declares a variable that holds the result of some statements. */
export function capture(name: string, produce: (exit: Exit) => Code[]): Code[] {
  const uses: Code[] = [];
  const statements = produce({ kind: "assign", name, uses });
  if (ends(statements)) return statements;
  const isAssignedLast = uses.length === 1 && uses[0] === statements.at(-1);
  return isAssignedLast ? [...statements.slice(0, -1), ["const ", uses[0]!]] : [`let ${name};`, ...statements];
}

/** A call's arguments, held in variables that do not change. */
export interface Arguments {
  readonly fixed: readonly string[];
  /** An array of those after `fixed`. */
  readonly rest?: string | undefined;
}

/** Arguments that are still expressions. */
export interface ArgumentList {
  readonly values: readonly Code[];
  readonly spreads: boolean;
}

export const NO_ARGUMENTS: Arguments = { fixed: [] };

export function listOf(args: Arguments | ArgumentList): readonly Code[] {
  return "values" in args ? args.values : [...args.fixed, ...(args.rest ? [`...${args.rest}`] : [])];
}

/** One way to carry out an access: a forwarded call, an own body, or either inside some hooks. */
export interface Operation {
  /** Called at most once, so that the code of stacked hooks does not multiply. */
  statements(args: Arguments, exit: Exit): Code[];
  /** Present when the whole operation is one short expression, which may be repeated. */
  readonly expression?: (args: readonly Code[]) => Code;
}

export function simpleOperation(expression: (args: readonly Code[]) => Code): Operation {
  return { expression, statements: (args, exit) => exitWith(exit, expression(listOf(args))) };
}

export function invoke(operation: Operation, args: Arguments | ArgumentList, exit: Exit, names: Names): Code[] {
  if (!("values" in args)) return operation.statements(args, exit);
  if (args.spreads) {
    const rest = names.fresh("args");
    return [js`const ${rest} = [${join(args.values)}];`, ...operation.statements({ fixed: [], rest }, exit)];
  }
  const fixed = args.values.map(() => names.fresh("argument"));
  return [
    ...args.values.map((value, index) => js`const ${fixed[index]!} = ${value};`),
    ...operation.statements({ fixed }, exit),
  ];
}
