import type { Checker, Declared } from "../compiler/checker.js";
import { isAccess, isString } from "../syntax/expressions.js";
import { isDeclarationFile } from "../syntax/file-names.js";
import type { Node } from "../syntax/node.js";
import { descendants, isReference } from "../syntax/walk.js";
import { MARKER_TAG, MARKERS, type MarkerName, type MarkerNames } from "./marker-names.js";
import { isExported, isJavaScript, requireOf } from "./requires.js";

/** A place in a file that refers to a marker. */
export interface MarkerUse {
  readonly name: MarkerName;
  /** `delegateTo`, `markers.delegateTo`, or the element of a destructuring that takes one. */
  readonly reference: Node;
}

export function markerNamed(declared: Declared | undefined): MarkerName | undefined {
  const name = MARKERS.find((marker) => marker === declared?.name);
  const declaration = name && declared?.declarations[0];
  return declaration && declaration.is("FunctionDeclaration") && declaration.file.source.includes(MARKER_TAG)
    ? name
    : undefined;
}

function isAccessed(name: Node): boolean {
  return isAccess(name.parent!) && name.parent!.get("expression") !== name;
}

function isDestructured(name: Node): boolean {
  const parent = name.parent!;
  return parent.is("BindingElement") && (parent.child("propertyName") ?? parent.child("name")) === name;
}

/** The whole of `markers.delegateTo`, or of a destructuring's element, given the name in it. */
export function referenceOf(mention: Node): Node {
  return isAccessed(mention) || isDestructured(mention) ? mention.parent! : mention;
}

/** The names in a file that may refer to a marker, in source order. Imports and re-exports are not among them. */
export function findMentions(file: Node, names: MarkerNames): Node[] {
  const isLink = (node: Node): boolean =>
    node.is("ImportDeclaration", "ImportEqualsDeclaration", "ExportDeclaration") ||
    (node.is("ExportAssignment") && node.get("expression").is("Identifier")) ||
    requireOf(node) !== undefined;
  return descendants(file, (node) => !isLink(node) && names.mayBeIn(node.source))
    .filter((node) => (node.is("Identifier") || isString(node)) && names.has(node.value))
    .filter((name) => isAccessed(name) || isDestructured(name) || (!isString(name) && isReference(name)))
    .filter((name) => !isExported(referenceOf(name)));
}

/** Whether a declaration may stand for a marker by its type alone: a declared variable or member, or what CommonJS hands on. */
function goesByType(declaration: Node): boolean {
  if (!declaration.is("VariableDeclaration", "PropertySignature")) return isJavaScript(declaration.fileName);
  const type = declaration.child("type");
  const isAmbient = (node: Node): boolean =>
    node.modifier("DeclareKeyword") !== undefined || isDeclarationFile(node.fileName);
  return (
    requireOf(declaration) !== undefined ||
    (type !== undefined && /^\(?typeof\b/.test(type.source) && declaration.closest(isAmbient) !== undefined)
  );
}

/** The marker that a name refers to, if any. */
export function markerAt(name: Node, checker: Checker): MarkerName | undefined {
  const byType = (node: Node): MarkerName | undefined => markerNamed(checker.symbolOf(checker.typeAt(node)));
  if (isDestructured(name)) return byType(name.parent!.get("name"));
  const declared = checker.resolve(name);
  return markerNamed(declared) ?? (declared?.declarations.some(goesByType) ? byType(referenceOf(name)) : undefined);
}

/** The mentions that do refer to a marker. */
export function findMarkers(mentions: readonly Node[], checker: Checker): MarkerUse[] {
  return mentions.flatMap((mention) => {
    const name = markerAt(mention, checker);
    return name ? [{ name, reference: referenceOf(mention) }] : [];
  });
}
