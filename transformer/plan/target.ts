import { idOfName, type Checker, type Property, type Type } from "../compiler/checker.js";
import { excerpt, quoted, refuse } from "../errors.js";
import type { Marker } from "../find/placement.js";
import { accessedName, declaredName, innermost, isAccess, isEffect, isString } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { declarationOf } from "../syntax/scope.js";
import {
  classDeclaring,
  contextUses,
  descendants,
  isFunction,
  isInLoop,
  isParameterProperty,
  suspends,
} from "../syntax/walk.js";
import { constructorLocalsIn } from "./hooks.js";
import { didYouMean } from "./literal.js";
import type { Options } from "./options.js";
import type { Target } from "./plan.js";
import { isNullable, presentType } from "./types.js";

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

interface Reading {
  readonly target: Target;
  readonly type: Type;
  readonly nullable: boolean;
  readonly via?: string | undefined;
}

function missingField(at: Node, name: string, holder: string, known: Iterable<Property>): never {
  const suggestion = didYouMean(
    name,
    [...known].filter((each) => each.keyKind !== "symbol").map((each) => each.name),
  );
  refuse("bad-target", at, `${holder} has no field ${quoted([name])}.`, suggestion || undefined);
}

/** The fields of a class whose only base is the marker: those that it declares. */
function declaredFields(owner: Node, checker: Checker): Property[] {
  const properties = [...checker.propertiesOf(checker.instanceTypeOf(owner)).values()];
  return properties.filter((property) => property.declarations.some((each) => classDeclaring(each) === owner));
}

export function readPath(argument: Node, owner: Node, optional: boolean, checker: Checker): Reading {
  const literal = innermost(argument);
  if (!isString(literal)) {
    refuse(
      "bad-target",
      argument,
      `In an \`extends\` clause the target cannot be ${excerpt(argument)}.`,
      'Name a field in a string literal, as in `"inner"`.',
    );
  }
  const fields = declaredFields(owner, checker);
  const names = fields.some((field) => field.name === literal.value) ? [literal.value] : literal.value.split(".");
  const steps: { name: string; nullable: boolean }[] = [];
  let type: Type | undefined;
  for (const name of names) {
    if (type && checker.kindOf(type) === "any") {
      steps.push({ name, nullable: optional });
      continue;
    }
    const known: Property[] = type
      ? [...checker.propertiesOf(presentType(type, checker)).values()].filter((each) => each.keyKind !== "private")
      : fields;
    const field =
      known.find((each) => each.name === name) ??
      missingField(argument, name, type ? `\`${checker.print(type)}\`` : "The class", known);
    type = field.type;
    steps.push({ name, nullable: field.optional || isNullable(type, checker) });
  }
  return {
    target: { kind: "path", steps, optional },
    type: type!,
    nullable: steps.some((step) => step.nullable),
    via: idOfName(names[0]!),
  };
}

/** The fields of an heir are not known, unless the literal itself has one that shows their type. */
function readReceiverPath(argument: Node, { placement }: Marker, optional: boolean, checker: Checker): Reading {
  const literal = innermost(argument);
  if (!isString(literal) || literal.value.split(".").includes("")) {
    refuse(
      "bad-target",
      argument,
      `With \`receiver\` the target cannot be ${excerpt(argument)}.`,
      'Name a field in a string literal, as in `"reply"`.',
    );
  }
  const names = literal.value.split(".");
  const written =
    placement.kind === "spread"
      ? placement.literal.list("properties").find((each) => declaredName(each) === names[0])
      : undefined;
  const value = written?.child("initializer");
  const type = names
    .slice(1)
    .reduce<Type | undefined>(
      (holder, name) => holder && checker.propertiesOf(presentType(holder, checker)).get(idOfName(name))?.type,
      value && checker.typeAt(value),
    );
  const isKnown = type !== undefined && checker.propertiesOf(presentType(type, checker)).size > 0;
  return {
    target: { kind: "path", steps: names.map((name) => ({ name, nullable: optional })), optional },
    type: isKnown ? type : checker.anyType(),
    nullable: false,
    via: idOfName(names[0]!),
  };
}

/** The accesses of a chain, from the last to the root. */
function chainOf(node: Node): Node[] {
  const link = innermost(node);
  return isAccess(link) ? [link, ...chainOf(link.get("expression"))] : [link];
}

/** A place can be re-pointed, so what the constructor has narrowed it to does not count. */
export function unnarrowedType(node: Node, checker: Checker): Type {
  if (node.is("ParenthesizedExpression")) return unnarrowedType(node.get("expression"), checker);
  if (node.is("NonNullExpression")) return checker.nonNullable(unnarrowedType(node.get("expression"), checker));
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
