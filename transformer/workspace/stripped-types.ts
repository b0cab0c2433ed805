// The signs that another tool has turned a file into JavaScript before we saw it.
import { MARKERS } from "../find/marker-names.js";
import type { Node } from "../syntax/node.js";

const WITH_TYPE_ARGUMENT = new RegExp(`\\b(${MARKERS.join("|")})\\s*<`);

export function losesTypeArguments(written: string, given: string): boolean {
  return WITH_TYPE_ARGUMENT.test(written) && !WITH_TYPE_ARGUMENT.test(given);
}

export function hasTypeSyntax(file: Node): boolean {
  const pending = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.child("type") ?? node.list("typeArguments")[0] ?? node.is("InterfaceDeclaration")) return true;
    for (const child of node.children) pending.push(child);
  }
  return false;
}
