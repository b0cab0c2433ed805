// Imports and exports that have done their job: those of markers, and of what only the markers named.
import { newlineOf } from "../apply/layout.js";
import type { Checker } from "../compiler/checker.js";
import { PACKAGE_NAME } from "../find/marker-names.js";
import { markerAt } from "../find/markers.js";
import { isJavaScript } from "../find/requires.js";
import { isTypeOnly, specifierOf } from "../find/spent-imports.js";
import { isDeclarationFile } from "../syntax/file-names.js";
import type { Node } from "../syntax/node.js";
import { declarationOf, importedNames, isImport, referencesTo } from "../syntax/scope.js";
import { allNodes, isReference } from "../syntax/walk.js";
import { insertion, replacement, type DraftFile, type TextEdit } from "./draft-file.js";
import { loadOnly, removal, withoutElements } from "./statements.js";

class SpentNames {
  readonly #references: readonly Node[];
  readonly #hasJsx: boolean;
  /** The statements that are gone. */
  readonly removed = new Set<Node>();

  constructor(
    readonly file: Node,
    readonly draft: DraftFile,
    readonly checker: Checker,
    readonly dropsExports: boolean,
  ) {
    const nodes = file.list("statements").flatMap((each) => (each.is("ImportDeclaration") ? [] : allNodes(each)));
    this.#references = nodes.filter((node) => node.is("Identifier") && isReference(node) && !this.#isSpentExport(node));
    this.#hasJsx = nodes.some(({ kind }) => kind.startsWith("Jsx"));
  }

  editsOf(statement: Node): TextEdit[] {
    if (isImport(statement)) return statement.modifier("ExportKeyword") ? [] : this.#import(statement);
    if (statement.is("ExportAssignment"))
      return this.#isSpentExport(statement.get("expression")) ? this.#remove(statement) : [];
    const elements = statement.is("ExportDeclaration") ? (statement.child("exportClause")?.list("elements") ?? []) : [];
    const goes = (element: Node): boolean => this.#isSpentExport(element.child("propertyName") ?? element.get("name"));
    if (!elements.some(goes)) return [];
    if (!elements.every(goes)) return withoutElements(elements, goes);
    return this.#loadsAnother(statement) ? [loadOnly(statement)] : this.#remove(statement);
  }

  #isSpentExport(name: Node): boolean {
    const parent = name.parent!;
    const isExported = name.is("Identifier", "StringLiteral") && parent.is("ExportSpecifier", "ExportAssignment");
    return this.dropsExports && isExported && markerAt(parent.child("name") ?? name, this.checker) !== undefined;
  }

  #loadsAnother(statement: Node): boolean {
    const specifier = specifierOf(statement);
    return (
      specifier !== undefined &&
      specifier.value !== PACKAGE_NAME &&
      !isTypeOnly(statement) &&
      !isDeclarationFile(this.file.fileName)
    );
  }

  #isSpent(name: Node, isOfPackage: boolean): boolean {
    if (this.#references.some((each) => each.value === name.value && declarationOf(each.value, each) === name))
      return false;
    if (isOfPackage || markerAt(name, this.checker)) return true;
    const mentions = (text: string): number =>
      text.split(/[^\p{ID_Continue}$]+/u).filter((word) => word === name.value).length;
    // JSX uses names that are not written.
    const isImplied = this.#hasJsx && !isTypeOnly(name.closest(isImport)!) && !/^type\s/.test(name.parent!.source);
    return !isImplied && mentions(this.draft.text) < mentions(this.draft.source);
  }

  #import(statement: Node): TextEdit[] {
    const isOfPackage = specifierOf(statement)?.value === PACKAGE_NAME;
    const names = importedNames(statement);
    const spent = new Set(names.filter((name) => this.#isSpent(name, isOfPackage)));
    if (spent.size === names.length && (isOfPackage || names.length > 0)) {
      // Where it does more than that, a marked file has been given a line that loads it.
      const mustLoad = this.checker.settings.keepsUnusedImports || this.draft.text === this.draft.source;
      return mustLoad && this.#loadsAnother(statement) ? [loadOnly(statement)] : this.#remove(statement);
    }
    const isForTypes =
      isOfPackage &&
      !isJavaScript(this.file.fileName) &&
      names.every((name) => spent.has(name) || referencesTo(name).length === 0);
    const clause = statement.child("importClause");
    const [name, bindings] = [clause?.child("name"), clause?.child("namedBindings")];
    const elements = bindings?.list("elements") ?? [];
    const goes = (element: Node): boolean => spent.has(element.get("name"));
    const asTypes =
      isForTypes && !isTypeOnly(statement)
        ? this.#asTypes(
            statement,
            elements.filter((each) => !goes(each)),
          )
        : [];
    if (name && bindings && names.every((each) => each === name || spent.has(each)) && spent.size > 0)
      return [{ start: name.end, end: bindings.end, text: "" }];
    return [
      ...(name && bindings && spent.has(name) ? [{ start: name.start, end: bindings.start, text: "" }] : []),
      ...(elements.some(goes) ? withoutElements(elements, goes) : []),
      ...asTypes,
    ];
  }

  /** `import { type A }` still loads its module under `verbatimModuleSyntax`. */
  #asTypes(statement: Node, elements: readonly Node[]): TextEdit[] {
    const keywords = elements.flatMap((element) => {
      const { start } = element.child("propertyName") ?? element.get("name");
      return start > element.start ? [replacement({ start: element.start, end: start }, "")] : [];
    });
    return [insertion(statement.start + "import".length, " type"), ...keywords];
  }

  #remove(statement: Node): TextEdit[] {
    this.removed.add(statement);
    return [removal(statement)];
  }
}

function makesModule(statement: Node): boolean {
  return (
    isImport(statement) ||
    statement.is("ExportDeclaration", "ExportAssignment") ||
    statement.modifier("ExportKeyword") !== undefined
  );
}

/** `dropsExports` says that no other file needs a marker from this one. */
export function dropSpentNames(file: Node, draft: DraftFile, checker: Checker, dropsExports: boolean): TextEdit[] {
  const spent = new SpentNames(file, draft, checker, dropsExports);
  const statements = file.list("statements");
  const edits = statements.flatMap((statement) => spent.editsOf(statement));
  const isModule = checker.settings.hasOnlyModules && !isDeclarationFile(file.fileName);
  if (isModule || spent.removed.size === 0 || statements.some((each) => makesModule(each) && !spent.removed.has(each)))
    return edits;
  const newline = newlineOf(draft.source);
  const isEmpty = spent.removed.size === statements.length;
  const before = (draft.text.endsWith("\n") ? "" : newline) + (isEmpty ? "" : newline);
  return [...edits, insertion(draft.text.length, `${before}export {};${newline}`)];
}
