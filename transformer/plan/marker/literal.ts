import { closest } from "fastest-levenshtein";
import { excerpt, quoted, refuse } from "../../errors.js";
import { declaredName, innermost } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";

export function didYouMean(name: string, known: readonly string[]): string {
  return known.length > 0 ? `Did you mean ${quoted([closest(name, known)])}?` : "";
}

/** The values of an object literal by name. A method stands for its own value. */
export function readLiteral(written: Node, what: string, known: readonly string[]): Map<string, Node> {
  const literal = innermost(written);
  const inPlace = `Write each ${what} in an object literal, in place.`;
  if (!literal.is("ObjectLiteralExpression"))
    refuse("bad-option", written, `${excerpt(written)} is not an object literal.`, inPlace);
  const values = new Map<string, Node>();
  for (const property of literal.list("properties")) {
    const name = property.is("PropertyAssignment", "ShorthandPropertyAssignment", "MethodDeclaration")
      ? declaredName(property)
      : undefined;
    if (name === undefined) refuse("bad-option", property, `${excerpt(property)} is computed.`, inPlace);
    if (!known.includes(name))
      refuse("bad-option", property, `${quoted([name])} is not a known ${what}.`, didYouMean(name, known));
    if (values.has(name))
      refuse("bad-option", property, `The ${what} ${quoted([name])} is given twice.`, "Remove one.");
    const value = property.is("MethodDeclaration") ? property : (property.child("initializer") ?? property.get("name"));
    if (innermost(value).source !== "undefined") values.set(name, value);
  }
  return values;
}
