// A literal with a marker in it is written anew. A property's own node brings only the comments above it along.
import { commentAfter, commentsStartOf, withoutIndentation } from "../../syntax/comments.js";
import type { Node } from "../../syntax/node.js";
import type { Code } from "../code.js";

function asCode(comments: string): Code {
  return { typesOnly: withoutIndentation(comments) };
}

export function commentsAbove(property: Node): Code {
  return asCode(property.file.source.slice(commentsStartOf(property), property.start));
}

/** The one on its line, and for the last property all that come before the brace. */
export function commentsAfter(property: Node): Code {
  const literal = property.parent!;
  const rest = property.file.source.slice(property.end, literal.end - 1);
  const early = commentAfter(rest);
  const late = rest.slice(early.length).replace(/^\s*,/, "");
  return asCode(early + (literal.list("properties").at(-1) === property ? late.trimEnd() : commentAfter(late)));
}
