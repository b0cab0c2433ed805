import type { Checker, Declared } from "../compiler/checker.js";
import { isString } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { descendants, isReference } from "../syntax/walk.js";
import { MARKER_TAG, MARKERS, type MarkerName, type MarkerNames } from "./marker-names.js";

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

function useAt(name: Node, checker: Checker): MarkerUse | undefined {
  const parent = name.parent!;
  const isAccessed =
    parent.is("PropertyAccessExpression", "ElementAccessExpression") && parent.get("expression") !== name;
  const isDestructured = parent.is("BindingElement") && (parent.child("propertyName") ?? parent.child("name")) === name;
  if (!isAccessed && !isDestructured && (isString(name) || !isReference(name))) return undefined;
  const marker = markerNamed(
    isDestructured ? checker.symbolOf(checker.typeAt(parent.get("name"))) : checker.resolve(name),
  );
  return marker && { name: marker, reference: isAccessed || isDestructured ? parent : name };
}

/** Every use of a marker in a file, in source order. Imports and re-exports are not uses. */
export function findMarkers(file: Node, names: MarkerNames, checker: Checker): MarkerUse[] {
  const isLink = (node: Node): boolean =>
    node.is("ImportDeclaration", "ImportEqualsDeclaration", "ExportDeclaration") ||
    (node.is("ExportAssignment") && node.get("expression").is("Identifier"));
  return descendants(file, (node) => !isLink(node) && names.mayBeIn(node.source))
    .filter((node) => (node.is("Identifier") || isString(node)) && names.has(node.value))
    .flatMap((name) => useAt(name, checker) ?? []);
}
