// What a hook's own code does for one member, as far as its tests of `call.name` tell.
import { Branches } from "../../syntax/branches.js";
import type { Constant } from "../../syntax/constants.js";
import {
  accessedName,
  accessOn,
  callOf,
  declaredName,
  innermost,
  isAccess,
  isEffect,
  isString,
  isWritten,
  userOf,
} from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { declarationOf, isMutable } from "../../syntax/scope.js";
import { descendants, isFunction, parametersOf, referencesIn, returnedBy } from "../../syntax/walk.js";
import type { Hook } from "../plan.js";

/** What an expression stands for, through this file's variables and the literals that they hold. */
function valueOf(expression: Node, depth = 0): Node | undefined {
  const node = innermost(expression);
  if (depth > 8 || !(isAccess(node) || node.is("Identifier"))) return node;
  const holder = isAccess(node) ? valueOf(node.get("expression"), depth + 1) : undefined;
  const declaration = isAccess(node)
    ? holder?.list("properties").findLast((property) => declaredName(property) === accessedName(node))
    : declarationOf(node.value, node)?.parent;
  if (!declaration?.is("VariableDeclaration", "PropertyAssignment")) return declaration;
  return declaration.child("initializer") && valueOf(declaration.get("initializer"), depth + 1);
}

/** The function behind a hook, if it is written in this file. */
export function functionOf({ node }: Hook): Node | undefined {
  const found = valueOf(node);
  return found && isFunction(found) && !found.is("GetAccessor") && found.child("body") ? found : undefined;
}

function isNameOfSubject(node: Node, callable: Node): boolean {
  const [subject] = parametersOf(callable);
  const declarationAt = (name: Node): Node | undefined =>
    name.is("Identifier") ? declarationOf(name.value, name)?.parent : undefined;
  if (isAccess(node))
    return (
      accessedName(node) === "name" &&
      subject !== undefined &&
      declarationAt(innermost(node.get("expression"))) === subject
    );
  const element = declarationAt(node);
  const isCopy = element?.is("VariableDeclaration") && !isMutable(element.get("name")) && element.end <= node.start;
  if (isCopy)
    return (
      element!.child("initializer") !== undefined && isNameOfSubject(innermost(element!.get("initializer")), callable)
    );
  return (
    element?.parent?.parent === subject && (element?.child("propertyName") ?? element?.child("name"))?.source === "name"
  );
}

function branchesFor(callable: Node, name: Constant): Branches {
  return new Branches(callable.get("body"), (node) => (isNameOfSubject(node, callable) ? name : undefined));
}

/** Whether a hook tests for a member's name, and not only to leave it alone. */
export function namesMember(hook: Hook, name: string): boolean {
  return namesComparedIn(hook).includes(name) && (hook.name === "around" || doesAnythingFor(hook, name));
}

export function doesAnythingFor(hook: Hook, name: Constant): boolean {
  const callable = functionOf(hook);
  if (!callable) return true;
  const branches = branchesFor(callable, name);
  const live = descendants(branches.body).filter((node) => branches.isLive(node));
  if (live.some(isEffect)) return true;
  const thrown = live.flatMap((node) => (node.is("ThrowStatement") ? [node.get("expression").source] : []));
  if (hook.name !== "onError") return thrown.length > 0;
  const error = parametersOf(callable)[1]?.get("name").source;
  const recovers = branches.completes(branches.body) || live.some((node) => node.is("ReturnStatement"));
  return recovers || thrown.some((each) => each !== error);
}

/** Whether a test goes by the name and by nothing that the hook uses as a cache. */
function sortsByName(test: Node, callable: Node): boolean {
  const isCache = ({ value }: Node): boolean =>
    referencesIn(callable).some((use) => {
      const access = use.value === value ? accessOn(use) : undefined;
      return access !== undefined && (isWritten(access) || /^(get|set|add|push)$/.test(accessedName(access) ?? ""));
    });
  return descendants(test).some((node) => isNameOfSubject(node, callable)) && !referencesIn(test).some(isCache);
}

/**
 * What a function gives for a member, as sets of expressions: the member meets at least one of each set, some time.
 * A test of the call or of its result, such as `result instanceof Promise`, may keep an expression from it for good.
 */
export function resultsFor(callable: Node, name: Constant): Node[][] {
  const branches = branchesFor(callable, name);
  const { body } = branches;
  const choicesOf = (value: Node): Node[] => {
    const node = innermost(value);
    if (node.is("BinaryExpression") && node.operator === "QuestionQuestionToken")
      return [node.get("left"), node.get("right")].flatMap(choicesOf);
    return node.is("ConditionalExpression") ? [node.get("whenTrue"), node.get("whenFalse")].flatMap(choicesOf) : [node];
  };
  const live = returnedBy(callable)
    .flatMap(choicesOf)
    .filter((node) => branches.isLive(node));
  const testOf = (node: Node): Node => node.child("condition") ?? node.get("expression");
  const isOwn = (name: Node): boolean => callable.contains(declarationOf(name.value, name) ?? callable.file);
  const choices = descendants(body).filter(
    (node) =>
      node.is("IfStatement", "ConditionalExpression", "SwitchStatement") &&
      branches.isLive(node) &&
      !branches.decided.has(node) &&
      referencesIn(testOf(node)).some(isOwn),
  );
  // A branch that only gives something else, such as a cached value, lets every member go on past it.
  const divertsCall = (choice: Node): boolean =>
    proceedsIn(choice).length > 0 ||
    /promise|then/i.test(testOf(choice).source) ||
    sortsByName(testOf(choice), callable);
  const chosen = live.filter(
    (node) => !choices.some((choice) => choice.contains(node) || (choice.start < node.start && divertsCall(choice))),
  );
  if (chosen.length > 0) return chosen.map((node) => [node]);
  const throwsInstead = (choice: Node): boolean => descendants(choice).some((node) => node.is("ThrowStatement"));
  return choices.some((choice) => sortsByName(testOf(choice), callable) && throwsInstead(choice)) ? [] : [live];
}

export function proceedsIn(callable: Node): Node[] {
  return descendants(callable).filter(
    (node) => node.is("CallExpression") && /\bproceed(With)?$/.test(node.get("expression").source),
  );
}

/** The argument of `[…].includes(…)` or `new Set([…]).has(…)`. */
function searchedIn(list: Node): Node[] {
  const access = accessOn(userOf(list).is("NewExpression") ? userOf(list) : list);
  return (access && callOf(access)?.list("arguments").map(innermost)) ?? [];
}

/** The strings that a hook tests the name against, with `===`, `!==`, `switch` or a list. */
export function namesComparedIn(hook: Hook): string[] {
  const callable = functionOf(hook);
  return (callable ? descendants(callable).filter(isString) : []).flatMap((literal) => {
    const parent = literal.parent!;
    const operands = parent.is("CaseClause")
      ? [parent.parent!.parent!.get("expression")]
      : parent.is("BinaryExpression")
        ? parent.children
        : parent.is("ArrayLiteralExpression")
          ? searchedIn(parent)
          : [];
    return operands.some((each) => isNameOfSubject(each, callable!)) ? [literal.value] : [];
  });
}
