import type { Checker, Property } from "../../compiler/checker.js";
import { Refusal, refuse } from "../../errors.js";
import type { Node } from "../../syntax/node.js";
import { declarationOf } from "../../syntax/scope.js";
import { containerOf, isClass } from "../../syntax/walk.js";
import type { Context } from "../context.js";
import { isDeclarationOnly } from "../imports.js";
import type { Key, SymbolPath } from "../plan.js";
import { importPathOf } from "./symbol-imports.js";
import { isPublic } from "./types.js";
import { isOfSomeParts } from "./unions.js";

/** A symbol's declaration, and the classes, namespaces and objects around it, outermost first. */
function holdersOf(declaration: Node): Node[] {
  const parent = declaration.parent!;
  const holder = declaration.is("PropertyDeclaration")
    ? parent
    : declaration.is("PropertySignature")
      ? parent.parent
      : parent.closest((node) => node.is("ModuleDeclaration", "Block"));
  const isNamed = holder?.child("name")?.is("Identifier") && holder.get("name").value !== "global";
  return isNamed ? [...holdersOf(holder!), declaration] : [declaration];
}

function isGlobal(declaration: Node): boolean {
  const scope = declaration.parent!.closest((node) => node.is("SourceFile", "Block", "ModuleBlock"))!;
  if (scope.is("ModuleBlock")) return scope.parent!.get("name").source === "global";
  return scope.is("SourceFile") && !(scope.native as { externalModuleIndicator?: unknown }).externalModuleIndicator;
}

function symbolPathOf(property: Property, at: Node, context: Context): SymbolPath | "unsafe" {
  const { checker } = context;
  const unreachable = (why: string, fix?: string): never =>
    refuse("unreachable-symbol", at, `The key of the member ${property.name} ${why}.`, fix);
  const keyType = property.keyType;
  const declaration = (keyType && checker.symbolOf(keyType)?.declarations[0]) ?? unreachable("has no declaration");
  if (declaration.parent?.child("name")?.value === "SymbolConstructor") {
    return { from: "global", root: "Symbol", path: [declaration.get("name").value] };
  }
  const holders = holdersOf(declaration);
  const [root, ...rest] = holders.map((holder) => holder.get("name")) as [Node, ...Node[]];
  const named = { root: root.value, path: rest.map((name) => name.value) };
  if (isGlobal(holders[0]!)) return { from: "global", ...named };
  if (
    !isDeclarationOnly(root) &&
    root.closest((node) => node.modifier("DeclareKeyword") !== undefined && !node.child("name")?.is("StringLiteral"))
  ) {
    unreachable("is only declared, and has no value at run time", "Leave the member out with `Omit`.");
  }
  if (root.file !== at.file)
    return (
      importPathOf(keyType!, holders, at.file, context) ??
      unreachable("is not exported by a module that this file can import")
    );
  if (declarationOf(root.value, at)?.parent?.parent !== holders[0]!.parent)
    unreachable("is not in scope here", "Rename what hides it, or leave the member out with `Omit`.");
  const container = containerOf(at);
  const evaluatedAt = container?.is("Constructor") && isClass(container.parent!) ? container.parent! : at;
  if (root.start > at.start && containerOf(root) === containerOf(evaluatedAt))
    unreachable("is declared after this marker", "Move the symbol above it.");
  return { from: "scope", declaration: root, ...named };
}

/** Whether the key is typed as a number: written as one, mapped from one, a member of an enum, or a position. */
export function isNumeric(property: Property, checker: Checker): boolean {
  const { name, declarations } = property;
  if (String(Number(name)) !== name || !Number.isFinite(Number(name))) return false;
  const { keyType } = property;
  if (!keyType) return declarations[0]?.child("name")?.is("NumericLiteral") === true;
  return checker.kindOf(keyType) === "number";
}

/** A member's key, as the code at `at` can write it. With a warning, none for a symbol that it cannot safely get. */
export function keyOf(property: Property, at: Node, context: Context): Key | undefined {
  const { id, name } = property;
  if (property.keyKind !== "symbol") return { id, name, numeric: isNumeric(property, context.checker) };
  let why = "comes from a module that may not load here: it has only types, or it imports this file";
  try {
    const symbol = symbolPathOf(property, at, context);
    if (symbol !== "unsafe") return { id, name, symbol };
  } catch (error) {
    // A wrapper is of use without a protected member, or one of a single part of a union.
    if (!(error instanceof Refusal) || (isPublic(property) && !isOfSomeParts(property))) throw error;
    why = "cannot be reached from here";
  }
  context.warn(
    "not-provided",
    at,
    `The member ${name} is left out, since its key ${why}.`,
    "Import the symbol in this file and declare the member, or leave it out with `Omit`.",
  );
  return undefined;
}
