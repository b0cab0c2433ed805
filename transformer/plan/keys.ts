import path from "node:path";
import type { Checker, Property, Type } from "../compiler/checker.js";
import { findUp, packageNameOf } from "../compiler/packages.js";
import { refuse } from "../errors.js";
import { specifierOf } from "../find/spent-imports.js";
import type { Node } from "../syntax/node.js";
import { declarationOf } from "../syntax/scope.js";
import { containerOf, isClass } from "../syntax/walk.js";
import type { Key, SymbolPath } from "./plan.js";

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

function specifiersIn(file: Node | undefined): Node[] {
  return file?.list("statements").flatMap((statement) => specifierOf(statement) ?? []) ?? [];
}

/** A specifier for one of the project's files, in the style of the importer's other ones. */
function relativeSpecifier(importer: Node, fileName: string, checker: Checker): string {
  const others = specifiersIn(importer)
    .map((specifier) => specifier.value)
    .filter((value) => value.startsWith("."));
  const relative = path.posix.relative(path.posix.dirname(importer.fileName), fileName).replace(/^(?!\.\.\/)/, "./");
  if (others.some((value) => /\.[cm]?tsx?$/.test(value)) && !/\.d\.[cm]?ts$/.test(relative)) return relative;
  const compiled = relative.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
  return checker.settings.needsImportExtensions || others.some((value) => /\.[cm]?js$/.test(value))
    ? compiled
    : compiled.replace(/\.js$/, "");
}

/** The modules that may export a declaration, the surest first. */
function* modulesFor(
  root: Node,
  importer: Node,
  checker: Checker,
): Iterable<[specifier: string, module: Node], void, void> {
  for (const specifier of specifiersIn(importer)) yield [specifier.value, specifier];
  const ambient = root
    .closest((node) => node.is("ModuleDeclaration") && node.get("name").is("StringLiteral"))
    ?.get("name");
  if (ambient) return yield [ambient.value, ambient];
  const owner = packageNameOf(root.fileName);
  if (owner === packageNameOf(importer.fileName) && !root.fileName.includes("/node_modules/")) {
    return yield [relativeSpecifier(importer, root.fileName, checker), root.file];
  }
  const name = owner?.replace(/^@types\//, "");
  if (!name || !findUp(`node_modules/${name}`, path.dirname(importer.fileName))) return;
  for (const fileName of checker.fileNames().filter((each) => checker.textOf(each).includes(name))) {
    for (const specifier of specifiersIn(checker.syntaxOf(fileName))) {
      if (`${specifier.value}/`.startsWith(`${name}/`)) yield [specifier.value, specifier];
    }
  }
}

function isTypeOnlyExport({ declarations: [declaration] }: Property): boolean {
  const statement = declaration?.closest((node) => node.is("ExportDeclaration"));
  return (
    statement !== undefined &&
    (/^export\s+type\b/.test(statement.source) || /^type\s+(?!as\b)/.test(declaration!.source))
  );
}

function importPath(keyType: Type, holders: readonly Node[], at: Node, checker: Checker): SymbolPath | undefined {
  const names = holders.map((holder) => holder.get("name").value);
  const types = holders.map((holder, index) =>
    index === holders.length - 1 ? keyType : checker.declaredTypeAt(holder.get("name")),
  );
  for (const [root, module] of modulesFor(holders[0]!, at.file, checker)) {
    for (const exported of checker.exportsOf(module)) {
      const depth = types.indexOf(exported.type);
      if (depth >= 0 && !isTypeOnlyExport(exported))
        return { from: "module", root, path: [exported.name, ...names.slice(depth + 1)] };
    }
  }
  return undefined;
}

function symbolPathOf(property: Property, at: Node, checker: Checker): SymbolPath {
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
    !/\.d\.[cm]?ts$/.test(root.fileName) &&
    root.closest((node) => node.modifier("DeclareKeyword") !== undefined && !node.is("ModuleDeclaration"))
  ) {
    unreachable("is only declared, and has no value at run time", "Leave the member out with `Omit`.");
  }
  if (root.file !== at.file)
    return (
      importPath(keyType!, holders, at, checker) ?? unreachable("is not exported by a module that this file can import")
    );
  if (declarationOf(root.value, at)?.parent?.parent !== holders[0]!.parent)
    unreachable("is not in scope here", "Rename what hides it, or leave the member out with `Omit`.");
  const container = containerOf(at);
  const evaluatedAt = container?.is("Constructor") && isClass(container.parent!) ? container.parent! : at;
  if (root.start > at.start && containerOf(root) === containerOf(evaluatedAt))
    unreachable("is declared after this marker", "Move the symbol above it.");
  return { from: "scope", ...named };
}

/** A member's key, as the code at `at` can write it. */
export function keyOf(property: Property, at: Node, checker: Checker): Key {
  const { id, name } = property;
  if (property.keyKind === "symbol") return { id, name, symbol: symbolPathOf(property, at, checker) };
  return {
    id,
    name,
    numeric: /^\d/.test(name) && property.declarations[0]?.child("name")?.is("NumericLiteral") === true,
  };
}
