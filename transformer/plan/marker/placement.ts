// What a marker's name and placement say of its wrapper.
import type { Marker } from "../../find/placement.js";
import { innermost } from "../../syntax/expressions.js";

export function interceptsInPlace({ name, call, placement }: Marker): boolean {
  const [target] = call.list("arguments");
  return (
    name === "intercept" &&
    placement.kind === "statement" &&
    target !== undefined &&
    innermost(target).is("ThisKeyword")
  );
}

/** Whether the wrapper is an object of its own, and not an instance of a class. */
export function makesObject({ placement }: Marker): boolean {
  return placement.kind === "expression" || placement.kind === "spread";
}
