import type { Checker } from "../compiler/checker.js";
import { innermost, isAccess } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { boundNames, declarationOf, importedNames, isImport } from "../syntax/scope.js";
import { descendants, isInStatementList, isReference } from "../syntax/walk.js";
import { PACKAGE_NAME } from "./marker-names.js";
import { markerAt, type MarkerUse } from "./markers.js";
import { requireOf } from "./requires.js";

/** An import that has nothing to do at run time once the markers are compiled. */
export interface SpentImport {
  readonly statement: Node;
  /** Whether it also brings in types, which the source still names. */
  readonly hasTypes: boolean;
}

export function specifierOf(statement: Node): Node | undefined {
  return statement.child("moduleSpecifier") ?? statement.child("moduleReference")?.child("expression");
}

/** Whether an import or an export starts with `type`. */
export function isTypeOnly(statement: Node): boolean {
  return /^(import|export)\s+type\b(?!\s*(from\b|[,=]))/.test(statement.source);
}

/** What an import, or a statement of one `require`, declares, and whence. */
function linkOf(statement: Node): { names: Node[]; specifier: Node | undefined } | undefined {
  if (statement.modifier("ExportKeyword")) return undefined;
  if (isImport(statement)) return { names: importedNames(statement), specifier: specifierOf(statement) };
  const [only, other] = statement.is("VariableStatement") ? statement.get("declarationList").list("declarations") : [];
  const specifier = only && !other ? requireOf(only) : undefined;
  return specifier && { names: boundNames(only!.child("name")), specifier };
}

export function rootOf(reference: Node): Node {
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

  const statements = file.source.includes("require")
    ? descendants(file, (node) => node.source.includes("require")).filter(isInStatementList)
    : file.list("statements");
  return statements.flatMap((statement) => {
    const link = linkOf(statement);
    if (!link) return [];
    const { names, specifier } = link;
    const isPackage = specifier?.value === PACKAGE_NAME;
    // Another module may have side effects, which `require` and `verbatimModuleSyntax` promise to keep.
    const isKept = checker.settings.keepsUnusedImports || statement.is("VariableStatement");
    if (!isPackage && (isKept || !names.some((name) => compiledNames.has(name.value)))) return [];
    let hasTypes = false;
    for (const name of names) {
      const declared = checker.resolve(name);
      const isMarker = markerAt(name, checker) !== undefined;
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
