import type { Contribution, Key, Member, ObjectPlan, Sign } from "../../plan/plan.js";
import { innermost, isPrototype, isString } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { contextUses, isClass, isFunction, suspends } from "../../syntax/walk.js";
import {
  hole,
  ifThen,
  join,
  js,
  objectLiteral,
  replaceExpression,
  stringLiteral,
  type Code,
  type Replacements,
} from "../code.js";
import type { FileScope } from "../file-scope.js";
import { objectTypeOf } from "../typing/wrapper-type.js";
import { emitInvocable } from "./callable.js";
import { commentsAbove, commentsAfter } from "./literal-comments.js";
import { redirectSuper } from "./literal-super.js";
import { emitMember } from "../member.js";
import { liveNodesOf, ObjectScope } from "./object-scope.js";
import { prototypeWriter } from "./prototype.js";
import type { Site } from "../site.js";

/** Declarations that are added to the object together. */
interface Chunk {
  readonly declarations: Code[];
  /** The written properties among them. */
  readonly written: Node[];
  /** Whether nothing else may share their literal. */
  readonly standsAlone: boolean;
  readonly condition?: Code | undefined;
  /** The key of its one member, if that is not to be listed. */
  readonly hidden?: Code | undefined;
  /** A variable that first takes a copy of the object as it is so far. */
  readonly earlier?: string | undefined;
}

function isInert(expression: Node): boolean {
  const node = innermost(expression);
  return (
    isFunction(node) ||
    isString(node) ||
    node.is("NumericLiteral", "TrueKeyword", "FalseKeyword", "NullKeyword") ||
    (isClass(node) && !suspends(node))
  );
}

/** A written property whose key and value are evaluated outside the function, to keep their turn among the targets. */
function withHoistedParts(property: Node, scope: ObjectScope): Code {
  const replacements: Replacements = new Map();
  const name = property.child("name");
  if (!name) return `...${scope.argument("spread", js`{ ${hole(property)} }`, property.start)}`;
  const key = name.is("ComputedPropertyName") ? name.get("expression") : undefined;
  const value = property.is("ShorthandPropertyAssignment")
    ? name
    : property.is("PropertyAssignment")
      ? property.get("initializer")
      : undefined;
  for (const part of [key, value]) {
    if (part && !isInert(part))
      replaceExpression(replacements, part, scope.argument(part === key ? "key" : "value", hole(part), part.start));
  }
  return hole(property, replacements);
}

/** "radius" in target || target.kind === "circle" */
function conditionOf(signs: readonly Sign[], { file, at, target }: Site): Code {
  const has = (key: Key): Code => js`${file.keyValue(key, at)} in ${target.code}`;
  const tests = signs.map((sign) => {
    if ("has" in sign) return has(sign.has);
    if ("lacks" in sign) return js`!(${join(sign.lacks.map(has), " || ")})`;
    const value = typeof sign.value === "string" ? stringLiteral(sign.value) : String(sign.value);
    return js`${target.code}${file.keyAccess(sign.tag, at)} === ${value}`;
  });
  return target.optional ? js`${target.code} != null && (${join(tests, " || ")})` : join(tests, " || ");
}

function chunksOfMarker({ members }: Contribution, site: Site, hasAccessors: boolean): Chunk[] {
  // In ES5 the compiler makes every accessor after a computed key non-enumerable. Symbols are listed last in any case.
  const ordered = members.toSorted((a, b) => Number(Boolean(a.key.symbol)) - Number(Boolean(b.key.symbol)));
  const standsAlone = hasAccessors && site.file.targetYear < 2015 && members.some(({ key }) => key.symbol);
  const chunkOf = (member: Member): Chunk => ({
    declarations: emitMember(site, member),
    written: [],
    standsAlone: standsAlone || member.signs !== undefined || member.isHidden === true,
    hidden: member.isHidden ? site.file.keyValue(member.key, site.at) : undefined,
    condition: member.signs && conditionOf(member.signs, site),
  });
  return ordered.map((member, index) => ({ ...chunkOf(member), earlier: index === 0 ? site.earlier : undefined }));
}

function merged(chunks: readonly Chunk[]): Chunk[] {
  const all: Chunk[] = [];
  for (const chunk of chunks) {
    const last = all.at(-1);
    if (!last || last.standsAlone || chunk.standsAlone || chunk.earlier) all.push(chunk);
    else {
      last.declarations.push(...chunk.declarations);
      last.written.push(...chunk.written);
    }
  }
  return all;
}

/** A marker in an expression, or a literal with markers spread in it: the members are written into the literal itself. */
export function emitObject(plan: ObjectPlan, file: FileScope): Code {
  const { node, parts } = plan;
  const contributions = parts.flatMap((part) => (part.kind === "marker" ? [part.contribution] : []));
  const members = contributions.flatMap((contribution) => contribution.members);
  const written = parts.flatMap((part) => (part.kind === "written" ? [part.property] : []));
  const { invocations } = contributions[0] ?? {};
  const hooks = contributions.flatMap(({ hooks }) => hooks);
  const scope = new ObjectScope(
    file,
    node,
    hooks,
    [...members, ...[invocations?.call, invocations?.construct].filter((each) => each !== undefined)],
    [...written, ...contributions.flatMap(liveNodesOf)],
  );
  const lastOutside = parts.findLastIndex(
    (part) =>
      part.kind === "marker" ||
      suspends(part.property) ||
      isPrototype(part.property) ||
      (!isFunction(part.property) && contextUses(part.property).some((use) => use.is("Identifier"))),
  );
  // Compilers lower a spread to `Object.assign`, which would turn accessors into values. So none shares a literal with them.
  const hasAccessors =
    members.some(({ form }) => form.kind !== "method") ||
    contributions.some((each) => each.instanceOf ?? each.forwardsUnlisted);
  const sites: Site[] = [];
  const prototype: Chunk[] = [];
  let writePrototype: (() => Code) | undefined;

  const comments = new Map<Code, Code>();
  const commented = (chunks: Chunk[], index: number, isMarker: boolean): Chunk[] => {
    const property = node.list("properties")[index];
    const [first, last] = [chunks[0]?.declarations, chunks.at(-1)?.declarations];
    if (!property || !first?.length || !last?.length) return chunks;
    if (isMarker) first[0] = [commentsAbove(property), first[0]!];
    // Wrapped, so that it is a key of its own.
    comments.set((last[last.length - 1] = [last.at(-1)!]), commentsAfter(property));
    return chunks;
  };

  // Every name of the function is chosen before any member chooses its own.
  const writers = parts.map((part, index): (() => Chunk[]) => {
    if (part.kind === "marker") {
      const { contribution } = part;
      const earlier = contribution.members.some(({ fallback }) => fallback)
        ? scope.variable("earlier", "Record<PropertyKey, unknown>")
        : undefined;
      const site = { ...scope.siteOf(contribution), earlier };
      writePrototype ??= prototypeWriter(contribution, site, scope);
      sites.push(site);
      return () => commented(chunksOfMarker(contribution, site, hasAccessors), index, true);
    }
    const { property, isOverridden } = part;
    const code = index <= lastOutside ? withHoistedParts(property, scope) : hole(property);
    const isComputed = file.targetYear < 2015 && property.child("name")?.is("ComputedPropertyName") === true;
    const chunk = {
      declarations: [code],
      written: [property],
      standsAlone: hasAccessors && (property.is("SpreadAssignment") || isComputed),
    };
    if (isPrototype(property)) prototype.push(chunk);
    return () => (isOverridden || isPrototype(property) ? [] : commented([chunk], index, false));
  });

  const inherited = writePrototype?.();
  if (inherited && !invocations)
    prototype.push({ declarations: [js`__proto__: ${inherited}`], written: [], standsAlone: false });
  const chunks = merged([...prototype, ...writers.flatMap((write) => write())]);
  const object = file.global("Object", node);
  const bare = invocations && emitInvocable(sites[0]!, invocations, members);
  const invocable = bare && inherited ? js`${object}.setPrototypeOf(${bare}, ${inherited})` : bare;
  const isFirstPlain = !invocable && !chunks[0]?.condition && !chunks[0]?.earlier;
  const start = invocable ?? objectLiteral((isFirstPlain && chunks.shift()?.declarations) || [], comments);
  const steps = chunks.flatMap(({ declarations, written, condition, hidden, earlier }) => {
    const wrapper = scope.wrapper();
    for (const property of written) redirectSuper(property, wrapper, file);
    if (hidden) {
      const descriptor = js`${object}.getOwnPropertyDescriptor(${objectLiteral(declarations, comments)}, ${hidden})`;
      return [js`${object}.defineProperty(${wrapper}, ${hidden}, { ...${descriptor}, enumerable: false });`];
    }
    const define = js`${object}.defineProperties(${wrapper}, ${object}.getOwnPropertyDescriptors(${objectLiteral(declarations, comments)}));`;
    const copy = `${earlier} = ${object}.create(${object}.getPrototypeOf(${wrapper}), ${object}.getOwnPropertyDescriptors(${wrapper}));`;
    return [...(earlier ? [copy] : []), condition ? ifThen(condition, [define]) : define];
  });
  return scope.close(
    start,
    steps,
    file.types &&
      objectTypeOf(
        plan,
        sites.map(({ target }) => target.type),
        file,
      ),
  );
}
