import type { Checker, Type } from "../../compiler/checker.js";
import { excerpt, refuse } from "../../errors.js";
import type { Marker } from "../../find/placement.js";
import { innermost, isString } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { contextUses } from "../../syntax/walk.js";
import { makesObject } from "./placement.js";
import type { Options } from "./options.js";
import type { Target } from "../plan.js";
import { readPath } from "./target-path.js";
import { checkDeferrable, parameterPropertiesIn, runsCode, unnarrowedType } from "./target.js";

/** An argument that goes before the caller's. It is read at each call, as a class's target is. */
export interface Leading {
  readonly source: Target;
  readonly type: Type;
}

function sourceOf(node: Node, marker: Marker, isLive: boolean, checker: Checker): Target {
  if (makesObject(marker)) {
    checkDeferrable(node, "leading", checker);
    return { kind: "live", node, optional: false };
  }
  if (!isLive && runsCode(node)) {
    const detail = `In a class a leading argument is read at each call, so it must be a place or a constant, and ${excerpt(node)} is neither.`;
    refuse("bad-target", node, detail, "Keep it in a field, or set `live: true` to evaluate it each time.");
  }
  const [outer] = marker.placement.kind === "extends" ? contextUses(node) : [];
  if (outer)
    refuse(
      "bad-target",
      outer,
      `In an \`extends\` clause, ${excerpt(outer)} does not belong to the instance.`,
      "Name the field in a string, as for the target.",
    );
  return {
    kind: "place",
    node,
    parameterProperties: parameterPropertiesIn(node, marker, "a leading argument"),
    optional: false,
  };
}

export function readLeading(marker: Marker, { leading = [], live = false }: Options, checker: Checker): Leading[] {
  const { placement } = marker;
  return leading.map((node) => {
    if (placement.kind !== "extends" || !isString(innermost(node)))
      return { source: sourceOf(node, marker, live, checker), type: unnarrowedType(node, checker) };
    const { target, type } = readPath(node, placement.owner, false, checker);
    return { source: target, type };
  });
}
