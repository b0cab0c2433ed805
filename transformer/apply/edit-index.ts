import type { Code, Edits, Hole, Replacements } from "../emit/code.js";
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

/** The replacements that hold inside the holes in which a node stands, innermost first. */
export type Locals = readonly Replacements[];

/** Code in a node's place, with the replacements of the holes around the one that gave it. */
export interface Replacement {
  readonly code: Code;
  readonly range: Pick<NativeNode, "pos" | "end">;
  readonly outer: Locals;
}

/** A part of the node that was replaced is still inside the holes that the node was in. */
export function localsIn({ hole, replacements }: Hole, around: Replacement | undefined): Locals {
  const isInside = around && around.range.pos <= hole.native.pos && hole.native.end <= around.range.end;
  return [...(replacements ? [replacements] : []), ...(isInside ? around.outer : [])];
}

/** Says what becomes of a node: by the replacements of the holes in which it stands first, and then by the file's. */
export class EditIndex {
  readonly #file: Lookup;
  readonly #local = new Map<Replacements, Lookup>();
  readonly #members: ReadonlyMap<string, NonNullable<ReturnType<Edits["members"]["get"]>>>;
  readonly #preludes: ReadonlyMap<string, readonly Code[]>;

  constructor({ replacements, members, preludes, annotations }: Edits) {
    this.#file = lookupOf(replacements, [...members.keys(), ...preludes.keys(), ...annotations.keys()]);
    this.#members = new Map([...members].map(([node, added]) => [placeOf(node.native), added]));
    this.#preludes = new Map([...preludes].map(([node, added]) => [placeOf(node.native), added]));
  }

  replacementAt(range: Pick<NativeNode, "kind" | "pos" | "end">, locals: Locals): Replacement | undefined {
    const place = placeOf(range);
    for (const [index, local] of locals.entries()) {
      const code = this.#lookup(local)?.replacements.get(place);
      if (code !== undefined) return { code, range, outer: locals.slice(index + 1) };
    }
    const code = this.#file.replacements.get(place);
    return code === undefined ? undefined : { code, range, outer: locals };
  }

  hasEditInside(place: string, locals: Locals): boolean {
    return this.#file.ancestors.has(place) || locals.some((local) => this.#lookup(local)?.ancestors.has(place));
  }

  preludeAt(place: string): readonly Code[] {
    return this.#preludes.get(place) ?? [];
  }

  membersAt(place: string): readonly { readonly code: Code; readonly origin: Node }[] {
    return this.#members.get(place) ?? [];
  }

  #lookup(local: Replacements): Lookup | undefined {
    if (local.size === 0) return undefined;
    if (!this.#local.has(local)) this.#local.set(local, lookupOf(local));
    return this.#local.get(local);
  }
}
