import type { Checker, Declared } from "../compiler/checker.js";
import { isAccess, isString } from "../syntax/expressions.js";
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

function isAccessed(name: Node): boolean {
  return isAccess(name.parent!) && name.parent!.get("expression") !== name;
}

function isDestructured(name: Node): boolean {
  const parent = name.parent!;
  return parent.is("BindingElement") && (parent.child("propertyName") ?? parent.child("name")) === name;
}

/** The names in a file that may refer to a marker, in source order. Imports and re-exports are not among them. */
export function findMentions(file: Node, names: MarkerNames): Node[] {
  const isLink = (node: Node): boolean =>
    node.is("ImportDeclaration", "ImportEqualsDeclaration", "ExportDeclaration") ||
    (node.is("ExportAssignment") && node.get("expression").is("Identifier"));
  return descendants(file, (node) => !isLink(node) && names.mayBeIn(node.source))
    .filter((node) => (node.is("Identifier") || isString(node)) && names.has(node.value))
    .filter((name) => isAccessed(name) || isDestructured(name) || (!isString(name) && isReference(name)));
}

/** The mentions that do refer to a marker. */
export function findMarkers(mentions: readonly Node[], checker: Checker): MarkerUse[] {
  return mentions.flatMap((name) => {
    const parent = name.parent!;
    const marker = markerNamed(
      isDestructured(name) ? checker.symbolOf(checker.typeAt(parent.get("name"))) : checker.resolve(name),
    );
    return marker ? [{ name: marker, reference: isAccessed(name) || isDestructured(name) ? parent : name }] : [];
  });
}
