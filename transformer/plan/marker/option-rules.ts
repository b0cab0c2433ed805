// Where an option has no meaning, alone or with another.
import { refuse } from "../../errors.js";
import type { Marker } from "../../find/placement.js";
import type { Node } from "../../syntax/node.js";
import { interceptsInPlace, makesObject } from "./placement.js";
import type { Options } from "./options.js";

type Name = keyof Options;
type Objection = readonly [why: string, fix: string];

const NOT_IN_A_CLASS: Partial<Record<Name, Objection>> = {
  lazy: ["where the target is read at each access", "Make the target a getter that builds it once."],
  instanceOf: ["which has a prototype of its own", "Extend that class, or use the marker as an expression."],
  unlisted: ["whose instances share one prototype", "Use the marker as an expression."],
  receiver: ["where the target is already a field of `this`", "Remove it."],
};

const AT_ODDS: readonly (readonly [Name, Name, why: string])[] = [
  ["lazy", "live", "one evaluates the target once, and the other at each access"],
  ["lazy", "receiver", "a field of `this` is read at each access"],
  ["receiver", "unlisted", "a `Proxy` is not told which heir `in` is asked of"],
  ["deep", "flatten", "each has its own idea of a nested object"],
  ["deep", "leading", "the methods of a nested object do not take the same first arguments"],
];

function objectionTo(name: Name, marker: Marker): Objection | undefined {
  if (marker.name === "implement")
    return name === "deep" ? undefined : ["for implement, which has no target", "Remove it."];
  if (marker.name === "delegateTo" && (name === "wait" || name === "deep"))
    return ["for delegateTo, which has no hooks", "Use intercept."];
  if (interceptsInPlace(marker) && name !== "wait")
    return [
      "for `intercept(this, …)`, which has no target",
      "Give it to the marker that forwards, or intercept a field.",
    ];
  const inClass = makesObject(marker) ? undefined : NOT_IN_A_CLASS[name];
  return inClass && [`in a class, ${inClass[0]}`, inClass[1]];
}

/** `written` has the node of each option's value. One that is `false` asks for nothing. */
export function checkOptions(options: Options, written: ReadonlyMap<string, Node>, marker: Marker): void {
  const isSet = (name: Name): boolean => options[name] !== undefined && options[name] !== false;
  for (const name of (Object.keys(options) as Name[]).filter(isSet)) {
    const objection = objectionTo(name, marker);
    if (objection)
      refuse("bad-option", written.get(name)!, `\`${name}\` has no meaning ${objection[0]}.`, objection[1]);
  }
  for (const [one, other, why] of AT_ODDS) {
    if (isSet(one) && isSet(other))
      refuse(
        "bad-option",
        written.get(other)!,
        `\`${one}\` and \`${other}\` cannot be combined: ${why}.`,
        "Remove one.",
      );
  }
}
