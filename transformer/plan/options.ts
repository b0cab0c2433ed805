import { excerpt, MEMBER_LIMIT, refuse } from "../errors.js";
import type { Marker } from "../find/placement.js";
import { innermost, isString } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import type { Context } from "./context.js";
import { readHook } from "./hooks.js";
import { readLiteral } from "./literal.js";
import type { Hook } from "./plan.js";

/** The options of a marker. `names` stays a node until the members of `T` are known. */
export interface Options {
  readonly names?: Node;
  readonly prefix?: string;
  readonly flatten?: string;
  readonly optional?: boolean;
  readonly lazy?: boolean;
  readonly indices?: number;
  readonly wrap?: Hook;
  readonly unwrap?: Hook;
  readonly wait?: boolean;
}

export function readString(value: Node, option: string): string {
  const literal = innermost(value);
  return isString(literal)
    ? literal.value
    : refuse("bad-option", value, `\`${option}\` must be a string literal, and is ${excerpt(value)}.`);
}

function readBoolean(value: Node, option: string): boolean {
  const literal = innermost(value);
  if (!literal.is("TrueKeyword", "FalseKeyword"))
    refuse("bad-option", value, `\`${option}\` must be \`true\` or \`false\`, and is ${excerpt(value)}.`);
  return literal.is("TrueKeyword");
}

type Reader<Value> = (value: Node, option: string, marker: Marker, context: Context) => Value;

const readers: { [Name in keyof Options]-?: Reader<NonNullable<Options[Name]>> } = {
  names: (value) => value,
  prefix: readString,
  flatten: readString,
  optional: readBoolean,
  wait: readBoolean,
  lazy(value, option, { placement }) {
    const lazy = readBoolean(value, option);
    if (lazy && (placement.kind === "statement" || placement.kind === "extends")) {
      refuse(
        "bad-option",
        value,
        "`lazy` has no meaning in a class, where the target is read at each access.",
        "Make the target a getter that builds it once.",
      );
    }
    return lazy;
  },
  indices(value) {
    const literal = innermost(value);
    const count = literal.is("NumericLiteral") ? Number(literal.value) : NaN;
    if (count > MEMBER_LIMIT)
      refuse(
        "too-large",
        value,
        `\`indices\` asks for ${count} members, and the limit is ${MEMBER_LIMIT}.`,
        "Use a method such as `at`.",
      );
    return Number.isInteger(count)
      ? count
      : refuse("bad-option", value, `\`indices\` must be a whole number literal, and is ${excerpt(value)}.`);
  },
  wrap: (value, option, marker, context) => readHook(option, value, marker, context),
  unwrap: (value, option, marker, context) => readHook(option, value, marker, context),
};

export function readOptions(literal: Node | undefined, marker: Marker, context: Context): Options {
  if (!literal) return {};
  const known = Object.keys(readers).filter((name) => (name === "wait") === (marker.name === "intercept"));
  const values = readLiteral(literal, "option", known);
  return Object.fromEntries(
    [...values].map(([name, value]) => [name, readers[name as keyof Options](value, name, marker, context)]),
  );
}
