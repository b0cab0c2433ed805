// What a file loads when it runs, which must be the same with the markers compiled as without.
import type { Checker } from "../compiler/checker.js";
import { PACKAGE_NAME } from "../find/marker-names.js";
import { isTypeOnly, specifierOf, type SpentImport } from "../find/spent-imports.js";
import { isEffect } from "../syntax/expressions.js";
import { isDeclarationFile } from "../syntax/file-names.js";
import type { Node } from "../syntax/node.js";
import { importedNames, isImport, referencesTo } from "../syntax/scope.js";
import { containerOf, descendants, isFunction } from "../syntax/walk.js";
import type { HeldImport } from "./plan.js";

export function isDeclarationOnly({ fileName }: Node): boolean {
  return isDeclarationFile(fileName);
}

/** Whether a statement that names a module loads it. */
export function loadsModule(statement: Node, checker: Checker): boolean {
  if (!specifierOf(statement) || isTypeOnly(statement)) return false;
  const names = isImport(statement) ? importedNames(statement) : [];
  return (
    names.length === 0 || checker.settings.keepsUnusedImports || names.some((name) => referencesTo(name).length > 0)
  );
}

/** A source file and those of the program that loading it loads. */
export function sourcesLoadedBy(file: Node, checker: Checker): Set<Node> {
  const files = new Set([file].filter((each) => !isDeclarationOnly(each)));
  for (const each of files) {
    for (const statement of each.list("statements").filter((statement) => loadsModule(statement, checker))) {
      const loaded = checker.resolve(specifierOf(statement)!)?.declarations[0]?.file;
      if (loaded && !isDeclarationOnly(loaded)) files.add(loaded);
    }
  }
  return files;
}

/** Whether a module is loaded for more than its exports. */
function hasEffects(file: Node): boolean {
  return file.list("statements").some((statement) => {
    if (isImport(statement))
      return importedNames(statement).length === 0 && specifierOf(statement)?.value !== PACKAGE_NAME;
    const nodes = descendants(statement, (node) => !isFunction(node));
    return nodes.some((node) => (isEffect(node) || node.is("Decorator")) && !containerOf(node));
  });
}

function isInlined(name: Node, checker: Checker): boolean {
  const declared = checker.resolve(name);
  return (
    !declared?.isValue ||
    declared.declarations.some((each) => each.is("EnumDeclaration") && each.modifier("ConstKeyword"))
  );
}

/** The names that the file's JSX may call once it is compiled. */
export function jsxFactoriesOf(file: Node, checker: Checker): string[] {
  const pragmas = Array.from(file.source.matchAll(/@jsx(?:frag)?\s+([\w$]+)/gi), ([, name]) => name!);
  return ["React", ...checker.settings.jsxFactories, ...pragmas].map((name) => name.split(".")[0]!);
}

/** The imports that only the markers and the methods that they rewrite use, or that only bring markers from a module that does more. */
export function planHeldImports(
  file: Node,
  edited: readonly Node[],
  spent: readonly SpentImport[],
  checker: Checker,
): HeldImport[] {
  const isEdited = ({ start }: Node): boolean => edited.some((node) => node.start <= start && start < node.end);
  const factories = file.fileName.endsWith("x") ? jsxFactoriesOf(file, checker) : [];
  const hasAliases = file.list("statements").some((each) => each.is("ImportEqualsDeclaration"));
  const mayBeEdited = ({ value }: Node): boolean =>
    hasAliases || factories.includes(value) || edited.some((node) => node.source.includes(value));
  const usesOf = (name: Node): Node[] => [
    ...referencesTo(name).flatMap((reference) => {
      const alias = reference.closest((node) => node.is("ImportEqualsDeclaration"));
      return alias && !alias.modifier("ExportKeyword") && alias.get("name") !== name
        ? usesOf(alias.get("name"))
        : [reference];
    }),
    ...(factories.includes(name.value)
      ? descendants(file).filter((node) => node.is("JsxElement", "JsxSelfClosingElement", "JsxFragment"))
      : []),
  ];
  return file.list("statements").flatMap((statement) => {
    const specifier = isImport(statement) ? specifierOf(statement) : undefined;
    if (!specifier || specifier.value === PACKAGE_NAME || checker.settings.keepsUnusedImports) return [];
    if (spent.some((each) => each.statement === statement)) {
      const module = checker.resolve(specifier)?.declarations[0]?.file;
      return module && [...sourcesLoadedBy(module, checker)].some(hasEffects) ? [{ statement, references: [] }] : [];
    }
    const names = importedNames(statement).filter(mayBeEdited);
    if (!names.some((name) => usesOf(name).length > 0)) return [];
    const references = importedNames(statement).flatMap((name) => (isInlined(name, checker) ? [] : usesOf(name)));
    return references.length > 0 && references.every(isEdited) ? [{ statement, references }] : [];
  });
}
