import type { Code, Edits, Replacements } from "../emit/code.js";
import type { NativeNode, Node } from "../syntax/node.js";

/** Names a node by its place, so that it is found again in another parse of the same text. */
export function placeOf({ kind, pos, end }: Pick<NativeNode, "kind" | "pos" | "end">): string {
  return `${kind}:${pos}:${end}`;
}

interface Lookup {
  readonly replacements: ReadonlyMap<string, Code>;
  /** The nodes that have an edit somewhere inside. */
  readonly ancestors: ReadonlySet<string>;
}

function lookupOf(replacements: Replacements, alsoEdited: Iterable<Node> = []): Lookup {
  const ancestors = new Set<string>();
  const mark = (node: Node | undefined): void => {
    for (; node && !ancestors.has(placeOf(node.native)); node = node.parent) ancestors.add(placeOf(node.native));
  };
  for (const node of replacements.keys()) mark(node.parent);
  for (const node of alsoEdited) mark(node);
  return { ancestors, replacements: new Map([...replacements].map(([node, code]) => [placeOf(node.native), code])) };
}

/** Says what becomes of a node: by the replacements of the hole in which it stands first, and then by the file's. */
export class EditIndex {
  readonly #file: Lookup;
  readonly #local = new Map<Replacements, Lookup>();
  readonly #members: ReadonlyMap<string, NonNullable<ReturnType<Edits["members"]["get"]>>>;

  constructor({ replacements, members }: Edits) {
    this.#file = lookupOf(replacements, members.keys());
    this.#members = new Map([...members].map(([node, added]) => [placeOf(node.native), added]));
  }

  replacementAt(place: string, local: Replacements | undefined): Code | undefined {
    return this.#lookup(local)?.replacements.get(place) ?? this.#file.replacements.get(place);
  }

  hasEditInside(place: string, local: Replacements | undefined): boolean {
    return this.#file.ancestors.has(place) || (this.#lookup(local)?.ancestors.has(place) ?? false);
  }

  membersAt(place: string): readonly { readonly code: Code; readonly origin: Node }[] {
    return this.#members.get(place) ?? [];
  }

  #lookup(local: Replacements | undefined): Lookup | undefined {
    if (!local?.size) return undefined;
    if (!this.#local.has(local)) this.#local.set(local, lookupOf(local));
    return this.#local.get(local);
  }
}
