// Compilers list a type's members in an order that depends on their version, and on what else they have checked.
import path from "node:path";
import type { Property } from "../../compiler/checker.js";
import { remember } from "../../remember.js";
import { declaredName } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { isLibrary } from "./types.js";

/** The marker's file, the project's from near to far, packages, and the compiler's libraries. No absolute path is in it. */
function rankOf(file: Node, marker: Node): string {
  const { fileName } = file;
  if (file === marker.file) return "0";
  if (isLibrary(file)) return `3 ${isLibrary(file, /^es5$/) ? "" : path.posix.basename(fileName)}`;
  if (fileName.includes("/node_modules/")) return `2 ${fileName.split("/node_modules/").at(-1)}`;
  const relative = path.posix.relative(path.posix.dirname(marker.fileName), fileName);
  return `1 ${String(relative.split("../").length).padStart(3)} ${relative}`;
}

/** Members in the order of their declarations, and then those that have none, by name. */
export function inDeclarationOrder(properties: readonly Property[], marker: Node): Property[] {
  const ranks = new Map<Node, string>();
  const sortKeyOf = ({ declarations, name }: Property): string => {
    // Some compilers link a renamed member to the declaration that it was mapped from.
    const places = declarations
      .filter((each) => !each.child("name")?.is("Identifier", "StringLiteral") || declaredName(each) === name)
      .map(
        ({ file, native }) =>
          `${remember(ranks, file, () => rankOf(file, marker))}\0${String(native.pos).padStart(10)}`,
      );
    return `${places.sort()[0] ?? "4"}\0${name}`;
  };
  return properties
    .map((property) => ({ property, key: sortKeyOf(property) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ property }) => property);
}
