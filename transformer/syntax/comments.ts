import type { Node } from "./node.js";

/** Where the comments above a node start. One on the line of the node before belongs to that one. */
export function commentsStartOf(node: Node): number {
  const siblings = [...node.parent!.list("statements"), ...node.parent!.list("properties")];
  const trivia = node.file.source.slice(node.native.pos, node.start);
  const own = siblings.indexOf(node) > 0 ? trivia.slice(commentAfter(trivia).length) : trivia;
  return node.start - own.trimStart().length;
}

/** The comments with which some text starts, as far as they start on its first line. */
export function commentAfter(text: string): string {
  return /^([ \t]*\/\*[^]*?\*\/)*([ \t]*\/\/.*)?/.exec(text)![0];
}

/** Comments as they would stand at the margin. */
export function withoutIndentation(comments: string): string {
  return comments.replace(/[ \t]*\r?\n[ \t]*(\*?)/g, (_, star: string) => (star ? "\n *" : "\n"));
}
