// What other rules say of a class is not true once its markers are compiled.
import type { Expansion } from "../../transformer/expander.js";
import { LINE_BREAK, Refusal } from "../../transformer/errors.js";
import { placeMarker } from "../../transformer/find/placement.js";
import type { Node } from "../../transformer/syntax/node.js";
import { isClass, nodeAround } from "../../transformer/syntax/walk.js";

export interface Complaint {
  readonly ruleId: string | null;
  /** Both from 1. */
  readonly line: number;
  readonly column: number;
}

interface Marked {
  readonly owner: Node;
  readonly call: Node;
}

const OF_PAIR = /\/(no-unsafe-declaration-merging|no-empty-object-type|no-empty-interface|no-extraneous-class)$/;
const OF_FIELD = /(^|\/)no-unused-private-class-members$/;

function markedClassesOf({ uses }: Expansion): Marked[] {
  return uses.flatMap((use) => {
    try {
      const { placement, call } = placeMarker(use);
      return "owner" in placement ? [{ owner: placement.owner, call }] : [];
    } catch (error) {
      if (error instanceof Refusal) return [];
      throw error;
    }
  });
}

function offsetOf(text: string, { line, column }: Complaint): number {
  const lineBreak = [...text.matchAll(new RegExp(LINE_BREAK, "g"))][line - 2];
  return (lineBreak ? lineBreak.index + lineBreak[0].length : 0) + column - 1;
}

/** Whether a node is the name of a class, or of an interface that is merged with it. */
function names(node: Node, owner: Node): boolean {
  const declaration = node.parent;
  const isOfPair = declaration && (isClass(declaration) || declaration.is("InterfaceDeclaration"));
  return (
    Boolean(isOfPair) &&
    declaration!.parent === owner.parent &&
    declaration!.child("name") === node &&
    node.value === owner.child("name")?.value
  );
}

/** Whether a node is the name of a field that the marker has in its string. */
function isTarget(node: Node, { owner, call }: Marked): boolean {
  const [path] = call.list("arguments");
  return owner.contains(node) && path?.is("StringLiteral") === true && path.value.split(".")[0] === node.source;
}

/** The expansion is asked for only if the rule is one that can be mistaken. */
export function isExcused(complaint: Complaint, expansionOf: () => Expansion | undefined): boolean {
  const rule = complaint.ruleId ?? "";
  const expansion = OF_PAIR.test(rule) || OF_FIELD.test(rule) ? expansionOf() : undefined;
  if (!expansion) return false;
  const offset = offsetOf(expansion.file.source, complaint);
  const node = nodeAround(expansion.file, offset, offset + 1);
  return markedClassesOf(expansion).some((marked) =>
    OF_PAIR.test(rule) ? names(node, marked.owner) : isTarget(node, marked),
  );
}
