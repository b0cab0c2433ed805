import { idOfName, type Checker, type Type } from "../../compiler/checker.js";
import { excerpt, refuse } from "../../errors.js";
import type { Marker } from "../../find/placement.js";
import { accessedName, innermost, isAccess, isEffect, isWritten } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { declarationOf, isMutable, referencesTo } from "../../syntax/scope.js";
import { contextUses, descendants, isFunction, isInLoop, isParameterProperty, suspends } from "../../syntax/walk.js";
import { constructorLocalsIn } from "../hooks/read-hooks.js";
import type { Options } from "./options.js";
import type { Target } from "../plan.js";
import { missingField, readPath, readReceiverPath, type Reading } from "./target-path.js";
import { isNullable, presentType } from "../members/types.js";

export interface TypedTarget {
  readonly target: Target;
  /** Without `null` and `undefined`. */
  readonly type: Type;
  /** The member of the wrapper through which the target is reached. */
  readonly via?: string | undefined;
  readonly mayBeAbsent: boolean;
  /** The same for two markers of one wrapper that are sure to reach one object. */
  readonly identity: string | undefined;
}

/** The accesses of a chain, from the last to the root. */
function chainOf(node: Node): Node[] {
  const link = innermost(node);
  return isAccess(link) ? [link, ...chainOf(link.get("expression"))] : [link];
}

function neverChanges(reference: Node): boolean {
  const name = declarationOf(reference.value, reference);
  if (!name?.parent?.is("VariableDeclaration", "BindingElement", "Parameter") || isParameterProperty(name.parent))
    return false;
  return !referencesTo(name).some(isWritten) && !isMutable(name);
}

/** A place can be re-pointed, so what the constructor has narrowed it to does not count. */
export function unnarrowedType(node: Node, checker: Checker): Type {
  if (node.is("ParenthesizedExpression")) return unnarrowedType(node.get("expression"), checker);
  if (node.is("NonNullExpression")) return checker.nonNullable(unnarrowedType(node.get("expression"), checker));
  if (node.is("Identifier") && neverChanges(node)) return checker.typeAt(node);
  const name = node.is("PropertyAccessExpression") ? node.get("name") : node.is("Identifier") ? node : undefined;
  return (name && checker.declaredTypeAt(name)) ?? checker.typeAt(node);
}

function mayBeAbsent(node: Node, checker: Checker): boolean {
  if (isNullable(unnarrowedType(node, checker), checker)) return true;
  return isAccess(node) && mayBeAbsent(node.get("expression"), checker);
}

export function runsCode(node: Node): boolean {
  return descendants(node).some((each) => isEffect(each) || isFunction(each));
}

function checkIsPlace(argument: Node, chain: readonly Node[], isLive: boolean, checker: Checker): void {
  const root = chain.at(-1)!;
  if (!isLive && (runsCode(argument) || !root.is("ThisKeyword", "Identifier"))) {
    refuse(
      "bad-target",
      argument,
      `In a class the target is read at each access, so it must be a place, and ${excerpt(argument)} is not one.`,
      "Keep the target in a field and name that field, as in `this.inner`, or set `live: true` to evaluate it each time.",
    );
  }
  if (chain.length === 1 && root.is("ThisKeyword")) refuse("bad-target", argument, "A class cannot forward to itself.");
  for (const access of chain.toReversed().filter((link) => link.is("PropertyAccessExpression"))) {
    const holder = checker.typeAt(access.get("expression"));
    if (
      checker.kindOf(holder) === "any" ||
      !checker.isUnresolved(checker.typeAt(access)) ||
      checker.resolve(access.get("name"))
    )
      continue;
    missingField(
      access.get("name"),
      access.get("name").value,
      excerpt(access.get("expression")),
      checker.propertiesOf(presentType(holder, checker)).values(),
    );
  }
}

/** The parameter properties in code that moves out of the constructor. Its other names cannot come along. */
export function parameterPropertiesIn(code: Node, marker: Marker, what: string): Node[] {
  const locals = constructorLocalsIn(code, marker);
  const plain = locals.find((local) => {
    const declaration = local.is("Identifier") ? declarationOf(local.value, local) : undefined;
    return !declaration || !isParameterProperty(declaration.parent!);
  });
  if (plain)
    refuse(
      "bad-target",
      plain,
      `${excerpt(plain)} exists only in the constructor, and ${what} is read at each access.`,
    );
  return locals;
}

function readPlace(
  argument: Node,
  marker: Marker,
  { optional = false, live = false }: Options,
  checker: Checker,
): Reading {
  const chain = chainOf(argument);
  checkIsPlace(argument, chain, live, checker);
  const locals = parameterPropertiesIn(argument, marker, "the target");
  const [root, first] = chain.toReversed() as [Node, Node?];
  const field = root.is("ThisKeyword") ? accessedName(first!) : undefined;
  return {
    target: { kind: "place", node: argument, parameterProperties: locals, optional },
    type: unnarrowedType(argument, checker),
    nullable: mayBeAbsent(argument, checker),
    via: field === undefined ? undefined : idOfName(field),
  };
}

/** Code that is evaluated after the marker has been, in a function of ours. */
export function checkDeferrable(code: Node, option: string, checker: Checker): void {
  if (suspends(code)) {
    refuse(
      "bad-option",
      code,
      `With \`${option}\` this is evaluated later, so it cannot hold an \`await\` or a \`yield\`.`,
      `Await the value first, or drop \`${option}\`.`,
    );
  }
  if (checker.settings.targetYear < 2015 && (isInLoop(code) || contextUses(code).some((use) => use.is("Identifier")))) {
    refuse(
      "bad-option",
      code,
      `In ES5, \`${option}\` cannot keep a loop's variables or \`arguments\`.`,
      "Move the marker into a function of its own.",
    );
  }
}

function readValue(
  argument: Node,
  marker: Marker,
  { optional = false, lazy = false, live }: Options,
  checker: Checker,
): Reading {
  const type = live ? unnarrowedType(argument, checker) : checker.typeAt(argument);
  if (marker.name !== "delegateToEach" && checker.kindOf(type) === "string") {
    refuse(
      "bad-placement",
      marker.call,
      `A string names a field, and that has a meaning only directly in an \`extends\` clause, or with \`receiver: true\`.`,
      "Write `class W extends delegateTo<T>(…)`, or pass the object itself.",
    );
  }
  if (lazy || live) checkDeferrable(argument, lazy ? "lazy" : "live", checker);
  const target: Target = live
    ? { kind: "live", node: argument, optional }
    : { kind: "value", node: argument, lazy, optional };
  return { target, type, nullable: isNullable(type, checker) };
}

function identityOf(target: Target): string | undefined {
  if (target.kind === "path") return target.steps.map(({ name }) => name).join(".");
  if (
    descendants(target.node).some(
      (node) => isEffect(node) || node.is("ObjectLiteralExpression", "ArrayLiteralExpression"),
    )
  )
    return undefined;
  const links = chainOf(target.node).toReversed();
  const names = links.map((link) =>
    isAccess(link) ? (accessedName(link) ?? `[${link.get("argumentExpression").source}]`) : link.source,
  );
  // A field goes by one name in a string, after `this`, and as a parameter property.
  const isField =
    target.kind === "place" && (links[0]!.is("ThisKeyword") || target.parameterProperties.includes(links[0]!));
  return isField ? names.slice(Number(links[0]!.is("ThisKeyword"))).join(".") : `outer ${names.join(".")}`;
}

export function readTarget(marker: Marker, options: Options, checker: Checker): TypedTarget {
  const { call, placement } = marker;
  const [argument] = call.list("arguments");
  if (!argument || argument.is("SpreadElement"))
    refuse("bad-target", argument ?? call, `${marker.name} has no target.`, "Write the target as its first argument.");
  const optional = options.optional ?? false;
  const { nullable, type, ...reading } =
    placement.kind === "extends"
      ? readPath(argument, placement.owner, optional, checker)
      : placement.kind === "statement"
        ? readPlace(argument, marker, options, checker)
        : options.receiver
          ? readReceiverPath(argument, marker, optional, checker)
          : readValue(argument, marker, options, checker);
  if (nullable && !optional) refuse("nullable-target", argument, `The target ${excerpt(argument)} may be absent.`);
  return {
    ...reading,
    type: checker.nonNullable(type),
    mayBeAbsent: nullable && checker.kindOf(type) !== "any",
    identity: marker.name === "delegateToEach" || options.leading ? undefined : identityOf(reading.target),
  };
}
