import { idOfName, type Checker, type Property, type Type } from "../../compiler/checker.js";
import { excerpt, MEMBER_LIMIT, refuse } from "../../errors.js";
import { listsNames, type Marker } from "../../find/placement.js";
import type { Context } from "../context.js";
import { faceOf } from "./type-argument.js";
import { readHooks } from "../hooks/read-hooks.js";
import { readLeading, type Leading } from "./leading.js";
import { interceptsInPlace, makesObject } from "./placement.js";
import { readOptions, type Options } from "./options.js";
import { inDeclarationOrder } from "../members/order.js";
import { protectedMembersUsed } from "../members/protected.js";
import { HANDLER_NAMES, HOOK_NAMES, type Handlers, type Hooks } from "../plan.js";
import { readTarget, type TypedTarget } from "./target.js";
import { hasSignatures, indexOf, isOfEveryFunction, madeUpProperty, publicMembersOf } from "../members/types.js";
import { membersOfAnyPart } from "../members/unions.js";

/** What a marker asks for, before the wrapper's other members are taken into account. */
export interface Request {
  readonly marker: Marker;
  readonly face: Type;
  readonly properties: readonly Property[];
  /** None for `implement`, and for `intercept` on `this`. */
  readonly target: TypedTarget | undefined;
  readonly options: Options;
  readonly leading: readonly Leading[];
  readonly hooks: Hooks;
  readonly handlers: Handlers;
}

const ARGUMENT_COUNTS = { delegateTo: 2, delegateToEach: 1, intercept: 3, implement: 2, membersOf: 0, methodsOf: 0 };

export function checkSize(count: number, marker: Marker): void {
  if (count > MEMBER_LIMIT) refuse("too-large", marker.call, `${marker.name} would give over ${MEMBER_LIMIT} members.`);
}

/** Whether the marker's result is typed as a function or a class. A spread and `Each` drop the signatures. */
export function isInvocable(face: Type, { name, placement }: Marker, checker: Checker): boolean {
  const keepsSignatures = placement.kind === "expression" && name !== "delegateToEach" && !listsNames(name);
  return keepsSignatures && hasSignatures(face, checker);
}

function positionsOf(face: Type, count: number, marker: Marker, checker: Checker): Property[] {
  const names = Array.from({ length: count }, (_, index) => String(index)).filter(
    (name) => !checker.propertiesOf(face).has(idOfName(name)),
  );
  if (names.length === 0) return [];
  const index =
    indexOf(face, "number", checker) ??
    indexOf(face, "string", checker) ??
    refuse(
      "bad-option",
      marker.call,
      `\`indices\` is set, but \`${checker.print(face)}\` has no position ${names[0]}.`,
      "Add an index signature to it.",
    );
  return names.map((name) => madeUpProperty(name, index.value, index.readonly, index.key));
}

function namedMembersOf(face: Type, marker: Marker, checker: Checker): Property[] {
  const { name, placement } = marker;
  if (placement.kind === "extends")
    return [...publicMembersOf(face, checker), ...protectedMembersUsed(face, placement.owner, checker)];
  const followsPart = makesObject(marker) && (name === "delegateTo" || name === "intercept");
  const isCommon = (each: Property): boolean => checker.propertiesOf(face).has(each.id);
  const members =
    name === "implement" || name === "delegateToEach"
      ? publicMembersOf(face, checker)
      : membersOfAnyPart(face, checker).filter((each) => followsPart || isCommon(each));
  return isInvocable(face, marker, checker) ? members.filter((each) => !isOfEveryFunction(each)) : members;
}

export function readRequest(marker: Marker, context: Context): Request {
  const { checker } = context;
  const { name, call } = marker;
  const [first, second, third] = call.list("arguments");
  const surplus = call.list("arguments")[ARGUMENT_COUNTS[name]];
  if (surplus) refuse("bad-option", surplus, `${name} has no use for ${excerpt(surplus)}.`, "Remove it.");

  const options = readOptions(name === "intercept" ? third : second, marker, context);
  const hasTarget = name.startsWith("delegateTo") || (name === "intercept" && !interceptsInPlace(marker));
  const target = hasTarget ? readTarget(marker, options, checker) : undefined;
  const hooks = name === "intercept" ? readHooks(second, "hook", HOOK_NAMES, marker, context) : {};
  const handlers = name === "implement" ? readHooks(first, "handler", HANDLER_NAMES, marker, context) : {};

  const face = faceOf(marker, target?.type, options, checker);
  const positions = positionsOf(face, options.indices ?? 0, marker, checker);
  const named = namedMembersOf(face, marker, checker);
  checkSize(positions.length + named.length, marker);
  const properties = [...positions, ...inDeclarationOrder(named, call)];
  if (properties.length === 0 && !isInvocable(face, marker, checker))
    refuse("unknown-members", call, `\`${checker.print(face)}\` has no named public members.`);
  checker.prefetch?.properties(properties);
  if (isInvocable(face, marker, checker) && (options.receiver === true || options.instanceOf)) {
    const detail = `\`${options.receiver ? "receiver" : "instanceOf"}\` has no meaning for a wrapper that is a function.`;
    refuse("bad-option", call, detail, "Leave the signatures out with `Named<T>`.");
  }
  const leading = readLeading(marker, options, checker);
  return { marker, face, properties, target, leading, options, hooks, handlers };
}
