// What a hook's own code does for one member, as far as its tests of `call.name` tell.
import { Branches } from "../../syntax/branches.js";
import { accessedName, innermost, isAccess, isEffect, isString } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { declarationOf } from "../../syntax/scope.js";
import { containerOf, descendants, isFunction, parametersOf, referencesIn } from "../../syntax/walk.js";
import type { Hook } from "../plan.js";

/** The function behind a hook, if it is written in this file. */
export function functionOf({ node }: Hook): Node | undefined {
  const declaration = node.is("Identifier") ? declarationOf(node.value, node)?.parent : node;
  const value = declaration?.is("VariableDeclaration") ? declaration.child("initializer") : declaration;
  const found = value && innermost(value);
  return found && isFunction(found) && found.child("body") ? found : undefined;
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
  return (
    element?.parent?.parent === subject && (element?.child("propertyName") ?? element?.child("name"))?.source === "name"
  );
}

function branchesFor(callable: Node, name: string): Branches {
  return new Branches(callable.get("body"), (node) => (isNameOfSubject(node, callable) ? name : undefined));
}

export function namesMember(hook: Hook, name: string): boolean {
  const callable = functionOf(hook);
  return callable !== undefined && descendants(callable).some((node) => isString(node) && node.value === name);
}

export function doesAnythingFor(hook: Hook, name: string): boolean {
  const callable = functionOf(hook);
  if (!callable) return true;
  const branches = branchesFor(callable, name);
  return descendants(branches.body).some(
    (node) =>
      (isEffect(node) || node.is("ThrowStatement") || (hook.name === "onError" && node === branches.body)) &&
      branches.isLive(node),
  );
}

/**
 * What a function gives for a member, as sets of expressions: the member meets at least one of each set, some time.
 * A test of the call or of its result, such as `result instanceof Promise`, may keep an expression from it for good.
 */
export function resultsFor(callable: Node, name: string): Node[][] {
  const branches = branchesFor(callable, name);
  const { body } = branches;
  const choicesOf = (value: Node): Node[] => {
    const node = innermost(value);
    return node.is("ConditionalExpression") ? [node.get("whenTrue"), node.get("whenFalse")].flatMap(choicesOf) : [node];
  };
  const returned = body.is("Block")
    ? descendants(body).flatMap(
        (node) => (node.is("ReturnStatement") && containerOf(node) === callable && node.child("expression")) || [],
      )
    : [body];
  const live = returned.flatMap(choicesOf).filter((node) => branches.isLive(node));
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
    proceedsIn(choice).length > 0 || /promise|then/i.test(testOf(choice).source);
  const chosen = live.filter(
    (node) => !choices.some((choice) => choice.contains(node) || (choice.start < node.start && divertsCall(choice))),
  );
  return chosen.length > 0 ? chosen.map((node) => [node]) : [live];
}

export function proceedsIn(callable: Node): Node[] {
  return descendants(callable).filter(
    (node) => node.is("CallExpression") && /\bproceed(With)?$/.test(node.get("expression").source),
  );
}

/** The strings that a hook tests the name against, with `===`, `!==` or `switch`. */
export function namesComparedIn(hook: Hook): string[] {
  const callable = functionOf(hook);
  return (callable ? descendants(callable).filter(isString) : []).flatMap((literal) => {
    const parent = literal.parent!;
    const operands = parent.is("CaseClause")
      ? [parent.parent!.parent!.get("expression")]
      : parent.is("BinaryExpression")
        ? parent.children
        : [];
    return operands.some((each) => isNameOfSubject(each, callable!)) ? [literal.value] : [];
  });
}
