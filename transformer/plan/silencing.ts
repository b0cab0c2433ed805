import { LINE_BREAK, type WarningCode } from "../errors.js";
import type { Node } from "../syntax/node.js";
import { isInStatementList } from "../syntax/walk.js";

const COMMENT_LINE = /^\s*(\/\/|\/?\*)/;

/** The run of comment lines just above the line on which a node starts. */
function commentsAbove({ file, start }: Node): string[] {
  const above = file.source.slice(0, start).split(LINE_BREAK).slice(0, -1);
  return above.slice(above.findLastIndex((line) => !COMMENT_LINE.test(line)) + 1);
}

/** Whether `// ts-delegate-to-ignore code` stands above the marker, or above the statement that holds it. */
export function isSilenced(code: WarningCode, marker: Node): boolean {
  const directive = new RegExp(`\\bts-delegate-to-ignore\\s+${code}(?![\\w-])`);
  return [marker, marker.closest(isInStatementList) ?? marker]
    .flatMap(commentsAbove)
    .some((line) => directive.test(line));
}
