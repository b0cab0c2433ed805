import type { Checker } from "../compiler/checker.js";
import { innermost, isAccess } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { declarationOf, importedNames } from "../syntax/scope.js";
import { descendants, isReference } from "../syntax/walk.js";
import { PACKAGE_NAME } from "./marker-names.js";
import { markerNamed, type MarkerUse } from "./markers.js";

/** An import that has nothing to do at run time once the markers are compiled. */
export interface SpentImport {
  readonly statement: Node;
  /** Whether it also brings in types, which the source still names. */
  readonly hasTypes: boolean;
}

export function specifierOf(statement: Node): Node | undefined {
  return statement.child("moduleSpecifier") ?? statement.child("moduleReference")?.child("expression");
}

function rootOf(reference: Node): Node {
  return isAccess(reference) ? rootOf(innermost(reference.get("expression"))) : reference;
}

export function findSpentImports(file: Node, uses: readonly MarkerUse[], checker: Checker): SpentImport[] {
  const compiled = new Set(uses.map((use) => rootOf(use.reference)));
  const compiledNames = new Set([...compiled].filter((root) => root.is("Identifier")).map((root) => root.value));

  const isStillUsed = (name: Node): boolean =>
    descendants(file, (node) => node.source.includes(name.value)).some(
      (node) =>
        node.is("Identifier") &&
        node.value === name.value &&
        !compiled.has(node) &&
        isReference(node) &&
        declarationOf(node.value, node) === name,
    );

  return file.list("statements").flatMap((statement) => {
    if (!statement.is("ImportDeclaration", "ImportEqualsDeclaration") || statement.modifier("ExportKeyword")) return [];
    const names = importedNames(statement);
    const isPackage = specifierOf(statement)?.value === PACKAGE_NAME;
    // Another module may have side effects, which `verbatimModuleSyntax` promises to keep.
    if (!isPackage && (checker.settings.keepsUnusedImports || !names.some((name) => compiledNames.has(name.value))))
      return [];
    let hasTypes = false;
    for (const name of names) {
      const declared = checker.resolve(name);
      const isMarker = markerNamed(declared) !== undefined;
      if (
        declared?.isValue !== false &&
        (isStillUsed(name) || !(isPackage || isMarker || compiledNames.has(name.value)))
      )
        return [];
      hasTypes ||= !isMarker;
    }
    return [{ statement, hasTypes }];
  });
}
