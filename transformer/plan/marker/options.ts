import { excerpt, MEMBER_LIMIT, refuse } from "../../errors.js";
import type { Marker } from "../../find/placement.js";
import { innermost, isString } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import type { Context } from "../context.js";
import { readHook } from "../hooks/read-hooks.js";
import { readLiteral } from "./literal.js";
import { checkOptions } from "./option-rules.js";
import type { Hook } from "../plan.js";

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
  readonly deep?: boolean;
  readonly live?: boolean;
  readonly receiver?: boolean;
  readonly leading?: readonly Node[];
  readonly instanceOf?: Node;
  readonly unlisted?: "forward";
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
  deep: readBoolean,
  lazy: readBoolean,
  live: readBoolean,
  receiver: readBoolean,
  instanceOf: (value) => value,
  unlisted: (value, option) =>
    readString(value, option) === "forward"
      ? "forward"
      : refuse("bad-option", value, `\`unlisted\` cannot be ${excerpt(value)}.`, 'Write `"forward"`.'),
  leading(value) {
    const list = innermost(value);
    if (
      !list.is("ArrayLiteralExpression") ||
      list.list("elements").some((each) => each.is("SpreadElement", "OmittedExpression"))
    )
      refuse("bad-option", value, `\`leading\` must list each argument in an array literal, and is ${excerpt(value)}.`);
    return list.list("elements");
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
  const values = readLiteral(literal, "option", Object.keys(readers));
  const options: Options = Object.fromEntries(
    [...values].map(([name, value]) => [name, readers[name as keyof Options](value, name, marker, context)]),
  );
  checkOptions(options, values, marker);
  return options;
}

/** Whether the target does not exist, or is not settled, when the wrapper is made. */
export function defersTarget({ lazy, live, receiver }: Options): boolean {
  return Boolean(lazy) || Boolean(live) || Boolean(receiver);
}
