// Code that leans on line breaks in place of semicolons must not be joined to what is put after it.
import type { Node } from "../syntax/node.js";
import { isClass, isInStatementList } from "../syntax/walk.js";

export function isStatement(node: Node): boolean {
  return /Statement$|^(Import|ImportEquals|Export)Declaration$/.test(node.kind);
}

/** Whether a statement or a field leans on a line break in place of its semicolon. */
export function lacksSemicolon(node: Node | undefined): boolean {
  if (!node || node.source.endsWith(";") || !(isStatement(node) || /^(Property|Method)Declaration$/.test(node.kind)))
    return false;
  const last = node.children.at(-1);
  if (last?.end !== node.end) return !node.is("SwitchStatement");
  return isStatement(last) ? lacksSemicolon(last) : !last.is("Block", "CaseBlock", "CatchClause");
}

/** Whether what takes this node's place could run on from the statement before it. */
export function followsOpenStatement(node: Node): boolean {
  const isListed = (each: Node): boolean =>
    isInStatementList(each) ||
    (each.parent !== undefined && isClass(each.parent) && each.parent.list("members").includes(each));
  const statement = node.closest((each) => isListed(each) || each.parent?.start !== node.start);
  if (!statement || !isListed(statement)) return false;
  const siblings = statement.parent!.children;
  return lacksSemicolon(siblings[siblings.indexOf(statement) - 1]);
}

/** Whether text would go on with the statement before it. Undecided while it has only space and comments. */
export function runsOn(text: string): boolean | undefined {
  const code = text.replace(/^(\s|\/\/.*|\/\*[^]*?\*\/)+/, "");
  return code === "" ? undefined : /^([([`+\-/<*]|in(stanceof)?\b)/.test(code);
}
