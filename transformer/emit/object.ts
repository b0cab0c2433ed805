import type { ObjectPlan } from "../plan/plan.js";
import { innermost, isString } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { contextUses, isClass, isFunction, suspends } from "../syntax/walk.js";
import { hole, js, objectLiteral, replaceExpression, type Code, type Replacements } from "./code.js";
import type { FileScope } from "./file-scope.js";
import { emitMember } from "./member.js";
import { ObjectScope } from "./object-scope.js";

function isInert(expression: Node): boolean {
  const node = innermost(expression);
  return (
    isFunction(node) ||
    isString(node) ||
    node.is("NumericLiteral", "TrueKeyword", "FalseKeyword", "NullKeyword") ||
    (isClass(node) && !suspends(node))
  );
}

function hasComputedKey(part: ObjectPlan["parts"][number]): boolean {
  if (part.kind === "marker") return part.contribution.members.some(({ key }) => key.symbol);
  return part.property.child("name")?.is("ComputedPropertyName") === true;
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

/** A marker in an expression, or a literal with markers spread in it: the members are written into the literal itself. */
export function emitObject({ node, parts }: ObjectPlan, file: FileScope): Code {
  const contributions = parts.flatMap((part) => (part.kind === "marker" ? [part.contribution] : []));
  const members = contributions.flatMap((contribution) => contribution.members);
  const written = parts.flatMap((part) => (part.kind === "written" ? [part.property] : []));
  const scope = new ObjectScope(
    file,
    node,
    contributions.flatMap(({ hooks }) => hooks),
    members,
    written,
  );
  const lastOutside = parts.findLastIndex(
    (part) =>
      part.kind === "marker" ||
      suspends(part.property) ||
      (!isFunction(part.property) && contextUses(part.property).some((use) => use.is("Identifier"))),
  );

  // Every name of the function is chosen before any member chooses its own.
  const writers = parts.map((part, index): (() => Code[]) => {
    if (part.kind === "written") {
      const code = index <= lastOutside ? withHoistedParts(part.property, scope) : hole(part.property);
      return () => (part.isOverridden ? [] : [code]);
    }
    const site = scope.site(scope.target(part.contribution.target), part.contribution.hooks);
    // In ES5 the compiler makes every accessor after a computed key non-enumerable. Symbols are listed last in any case.
    const ordered = part.contribution.members.toSorted(
      (a, b) => Number(Boolean(a.key.symbol)) - Number(Boolean(b.key.symbol)),
    );
    return () => ordered.flatMap((member) => emitMember(site, member));
  });

  // Compilers lower a spread to `Object.assign`, which would turn accessors into values. So none shares a literal with them.
  const hasAccessors = members.some(({ form }) => form.kind !== "method");
  const standsAlone = (part: ObjectPlan["parts"][number] | undefined): boolean =>
    hasAccessors &&
    part !== undefined &&
    ((part.kind === "written" && part.property.is("SpreadAssignment")) ||
      (file.targetYear < 2015 && hasComputedKey(part)));
  const chunks: Code[][] = [];
  parts.forEach((part, index) => {
    if (index === 0 || standsAlone(part) || standsAlone(parts[index - 1])) chunks.push([]);
    chunks.at(-1)!.push(...writers[index]!());
  });
  const object = file.global("Object", node);
  return scope.close(
    chunks
      .map(objectLiteral)
      .reduce(
        (whole, chunk) => js`${object}.defineProperties(${whole}, ${object}.getOwnPropertyDescriptors(${chunk}))`,
      ),
  );
}
