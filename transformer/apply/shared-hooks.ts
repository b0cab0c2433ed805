// A class's hooks are copied into each member, and a coverage tool counts only one of the copies. So under coverage:
//   class A { a() { (hook)(call); } b() { (hook)(call); } }
// becomes
//   let h; class A { static { h = this.h; } a() { (h.call(this)["before"])(call); } … static h() { return hooks; } }
import type { MarkerUse } from "../find/markers.js";
import { callOf, declaredName, innermost } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { containerOf, contextUses, isClass, isFunction, isInStatementList } from "../syntax/walk.js";
import type { Segment } from "./segments.js";

/** None unless the source at `offset` has been copied exactly once. */
function insertAt(segments: readonly Segment[], offset: number, added: readonly Segment[]): Segment[] | undefined {
  const holders = segments.filter(
    ({ isCopied, origin, text }) => isCopied && origin <= offset && offset < origin + text.length,
  );
  const [holder] = holders;
  if (!holder || holders.length > 1) return undefined;
  const cut = offset - holder.origin;
  const before = { ...holder, text: holder.text.slice(0, cut) };
  const after = { ...holder, text: holder.text.slice(cut), origin: offset };
  return segments.flatMap((each) => (each === holder ? [before, ...added, after] : [each]));
}

function share(literal: Node, owner: Node, segments: readonly Segment[]): readonly Segment[] {
  const statement = owner.closest(isInStatementList)!;
  const [firstMember] = owner.list("members");
  const usesOnlyThis = contextUses(literal).every((use) => use.is("ThisKeyword"));
  if (!firstMember || !usesOnlyThis || containerOf(owner) !== containerOf(statement)) return segments;

  const name = `$hooks${literal.start}`;
  const generated = (text: string): Segment => ({ text, origin: literal.start, isCopied: false });
  const parts = literal.list("properties").flatMap((property): [Node, string][] => {
    const value = property.child("initializer");
    return value && isFunction(innermost(value)) ? [[innermost(value), `["${declaredName(property)}"]`]] : [];
  });
  const calling = segments.map((segment) => {
    const { isCopied, origin, text } = segment;
    const part = [[literal, ""] as const, ...parts].find(([node]) => origin === node.start && text === node.source);
    return isCopied && part ? generated(`${name}.call(this)${part[1]}`) : segment;
  });
  if (calling.every((segment, index) => segment === segments[index])) return segments;
  // Of two functions that cover a line the later one counts, so the hooks come after the constructor.
  const defined = insertAt(calling, owner.end - 1, [
    generated(`;\nstatic ${name}() { return (\n`),
    { text: literal.source, origin: literal.start, isCopied: true },
    generated("\n); }\n"),
  ]);
  const taken = generated(`\nstatic { ${name} = this.${name}; delete this.${name}; }`);
  const inClass = defined && insertAt(defined, firstMember.native.pos, [taken]);
  return (inClass && insertAt(inClass, statement.start, [generated(`let ${name};\n`)])) ?? segments;
}

/** The segments, with what a class's markers hold counted once at most. Hooks must be called, not substituted. */
export function withSharedHooks(uses: readonly MarkerUse[], segments: readonly Segment[]): readonly Segment[] {
  return uses.reduce((current, { name, reference }) => {
    const [call, owner] = [callOf(reference), reference.closest(isClass)];
    if (!call || !owner || !call.parent!.is("ExpressionStatement", "ExpressionWithTypeArguments")) return current;
    const hooks = name.startsWith("delegateTo") ? undefined : call.list("arguments")[name === "intercept" ? 1 : 0];
    const literal = hooks && innermost(hooks);
    const isIn = (node: Node | undefined, { origin }: Segment): boolean =>
      node !== undefined && node.start <= origin && origin < node.end;
    // Each forwarder has a copy of the target, which was written once and ran with the constructor.
    const rest = current.map((each) =>
      isIn(call, each) && !isIn(literal, each) ? { ...each, isCopied: false } : each,
    );
    const holdsMarker = uses.some((use) => literal?.contains(use.reference));
    return literal && !holdsMarker ? share(literal, owner, rest) : rest;
  }, segments);
}
