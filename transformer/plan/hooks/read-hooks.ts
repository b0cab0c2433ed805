import { excerpt, quoted, refuse } from "../../errors.js";
import type { Marker } from "../../find/placement.js";
import { innermost, isAccess } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { declarationOf, freeReferences, importedNames, isImport, isMutable } from "../../syntax/scope.js";
import { contextUses, descendants, isFunction } from "../../syntax/walk.js";
import type { Context } from "../context.js";
import { jsxFactoriesOf } from "../imports.js";
import { readLiteral } from "../marker/literal.js";
import type { Hook } from "../plan.js";

/** The references in `code` to a parameter or a local of the constructor in which the marker stands. */
export function constructorLocalsIn(code: Node, { placement }: Marker): Node[] {
  if (placement.kind !== "statement") return [];
  const constructor = placement.statement.parent!.parent!;
  const locals = freeReferences(code).filter((reference) => {
    const declaration = declarationOf(reference.value, reference);
    return declaration && constructor.contains(declaration);
  });
  const ofConstructor = isFunction(code) && !code.is("ArrowFunction") ? [] : contextUses(code);
  return [...locals, ...ofConstructor.filter((use) => use.is("Identifier", "MetaProperty"))];
}

/** In a class a hook is evaluated in each method, so that must give the same function every time. */
function isStableName(node: Node): boolean {
  if (isAccess(node)) return node.is("PropertyAccessExpression") && isStableName(innermost(node.get("expression")));
  const declaration = node.is("Identifier") ? declarationOf(node.value, node) : undefined;
  return node.is("ThisKeyword", "Identifier") && !(declaration && isMutable(declaration));
}

function checkForClass(name: string, node: Node, marker: Marker): void {
  const locals = constructorLocalsIn(node, marker);
  if (locals[0]) {
    const names = quoted([...new Set(locals.map((local) => local.source))]);
    refuse(
      "captured-local",
      locals[0],
      `\`${name}\` runs in the class's methods, where the constructor's ${names} does not exist.`,
    );
  }
  if (!isFunction(node) && !isStableName(node)) {
    refuse(
      "bad-option",
      node,
      `In a class, \`${name}\` cannot be ${excerpt(node)}.`,
      "Write the function in place, or name a `const`.",
    );
  }
  const [outerThis] =
    marker.placement.kind === "extends" && (node.is("ArrowFunction") || !isFunction(node)) ? contextUses(node) : [];
  if (outerThis) {
    const fix = "Make the marker a statement of the constructor.";
    refuse(
      "bad-option",
      outerThis,
      `In an \`extends\` clause, ${excerpt(outerThis)} does not belong to the instance.`,
      fix,
    );
  }
}

/** Whether an expression is sure to give a function, whatever its type and the compiler's options are. */
function isSurelyFunction(node: Node): boolean {
  const name = node.is("Identifier") ? declarationOf(node.value, node) : undefined;
  if (!name) return isFunction(node);
  const value = name.parent!.is("VariableDeclaration") && !isMutable(name) && name.parent!.child("initializer");
  return value ? isFunction(innermost(value)) : name.parent!.is("FunctionDeclaration");
}

/** JSX becomes calls of a name that is not written in it. A bundler may choose one that the tsconfig does not, and that is imported. */
function namesImpliedByJsx(hook: Node, { checker }: Context): string[] {
  const { file } = hook;
  if (!descendants(hook).some((node) => node.kind.startsWith("Jsx"))) return [];
  const imported = file.list("statements").filter(isImport).flatMap(importedNames);
  return [...jsxFactoriesOf(file, checker), ...imported.map(({ value }) => value)];
}

export function readHook(name: string, value: Node, marker: Marker, context: Context): Hook {
  const node = innermost(value);
  if (marker.placement.kind === "statement" || marker.placement.kind === "extends") checkForClass(name, node, marker);
  const holder = value.closest((ancestor) => ancestor !== value && ancestor.is("ObjectLiteralExpression"))!;
  return {
    name,
    node,
    holder,
    substitutable: isFunction(node) && context.maySubstitute(node),
    mayBeAbsent: !isSurelyFunction(node),
    impliedNames: namesImpliedByJsx(node, context),
  };
}

export function readHooks<Name extends string>(
  literal: Node | undefined,
  what: "hook" | "handler",
  names: readonly Name[],
  marker: Marker,
  context: Context,
): Partial<Record<Name, Hook>> {
  if (!literal)
    refuse(
      "bad-option",
      marker.call,
      `${marker.name} has no ${what}s.`,
      `Give them as an object literal: ${quoted(names)}.`,
    );
  const hooks = [...readLiteral(literal, what, names)].map(([name, value]) => [
    name,
    readHook(name, value, marker, context),
  ]);
  return Object.fromEntries(hooks) as Partial<Record<Name, Hook>>;
}
