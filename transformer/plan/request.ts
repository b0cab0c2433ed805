import { idOfName, type Checker, type Property, type Type } from "../compiler/checker.js";
import { excerpt, MEMBER_LIMIT, refuse } from "../errors.js";
import type { Marker } from "../find/placement.js";
import { innermost } from "../syntax/expressions.js";
import type { Context } from "./context.js";
import { faceOf } from "./face.js";
import { readHooks } from "./hooks.js";
import { readOptions, type Options } from "./options.js";
import { HANDLER_NAMES, HOOK_NAMES, type Handlers, type Hooks } from "./plan.js";
import { readTarget, type TypedTarget } from "./target.js";
import { indexOf, publicMembersOf } from "./types.js";

/** What a marker asks for, before the wrapper's other members are taken into account. */
export interface Request {
  readonly marker: Marker;
  readonly face: Type;
  readonly properties: readonly Property[];
  /** None for `implement`, and for `intercept` on `this`. */
  readonly target: TypedTarget | undefined;
  readonly options: Options;
  readonly hooks: Hooks;
  readonly handlers: Handlers;
}

const ARGUMENT_COUNTS = { delegateTo: 2, delegateToEach: 1, intercept: 2, implement: 1, membersOf: 0, methodsOf: 0 };

export function interceptsInPlace({ name, call, placement }: Marker): boolean {
  const [target] = call.list("arguments");
  return (
    name === "intercept" &&
    placement.kind === "statement" &&
    target !== undefined &&
    innermost(target).is("ThisKeyword")
  );
}

export function checkSize(count: number, marker: Marker): void {
  if (count > MEMBER_LIMIT) refuse("too-large", marker.call, `${marker.name} would give over ${MEMBER_LIMIT} members.`);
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
  const shared = {
    keyKind: "string",
    optional: false,
    readonly: index.readonly,
    type: index.value,
    declarations: [],
    keyType: undefined,
  } as const;
  return names.map((name) => ({ id: idOfName(name), name, ...shared }));
}

export function readRequest(marker: Marker, context: Context): Request {
  const { checker } = context;
  const { name, call } = marker;
  const [first, second] = call.list("arguments");
  const surplus = call.list("arguments")[ARGUMENT_COUNTS[name]];
  if (surplus) refuse("bad-option", surplus, `${name} has no use for ${excerpt(surplus)}.`, "Remove it.");

  const options = name === "delegateTo" ? readOptions(second, marker, context) : {};
  const hasTarget = name.startsWith("delegateTo") || (name === "intercept" && !interceptsInPlace(marker));
  const target = hasTarget ? readTarget(marker, options, checker) : undefined;
  const hooks = name === "intercept" ? readHooks(second, "hook", HOOK_NAMES, marker, context) : {};
  const handlers = name === "implement" ? readHooks(first, "handler", HANDLER_NAMES, marker, context) : {};

  const face = faceOf(marker, target?.type, checker);
  const properties = [...positionsOf(face, options.indices ?? 0, marker, checker), ...publicMembersOf(face, checker)];
  checkSize(properties.length, marker);
  if (properties.length === 0)
    refuse("unknown-members", call, `\`${checker.print(face)}\` has no named public members.`);
  checker.prefetch?.properties(properties);
  return { marker, face, properties, target, options, hooks, handlers };
}
