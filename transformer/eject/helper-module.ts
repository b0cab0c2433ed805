// The helper types that ejected code still names go into one module of the user's, so that the package can be uninstalled.
import path from "node:path";
import type { Checker } from "../compiler/checker.js";
import { MARKER_TAG, PACKAGE_NAME } from "../find/marker-names.js";
import { isJavaScript } from "../find/requires.js";
import { specifierOf } from "../find/spent-imports.js";
import { relativeSpecifier } from "../plan/members/symbol-imports.js";
import { commentOf } from "../plan/typing/type-text.js";
import type { Node } from "../syntax/node.js";
import { allNodes, isReference } from "../syntax/walk.js";
import { readSource } from "../workspace/sources.js";
import { replacement, type DraftFile, type TextEdit } from "./draft-file.js";
import { commonFolderOf } from "./paths.js";

const HEADER = "// Helper types for wrappers. They have no code.";
const IN_COMMENT = new RegExp(
  String.raw`(?<=\/\*\*(?:(?!\*\/)[^])*(?:\bimport\(|\bfrom\s+)["'])${PACKAGE_NAME}(?=["'])`,
  "g",
);

function wordsOf(text: string): string[] {
  return text.match(/[\w$]+/g) ?? [];
}

/** The package's name in each place where a file takes types from it. */
export function packageSpecifiersIn(file: Node): Node[] {
  if (!file.source.includes(PACKAGE_NAME)) return [];
  return allNodes(file).flatMap((node) => {
    const specifier = node.is("ImportType") ? node.children[0]!.children[0] : specifierOf(node);
    return specifier?.is("StringLiteral") && specifier.value === PACKAGE_NAME ? [specifier] : [];
  });
}

function rangesOfName(file: Node): { start: number; end: number }[] {
  const inComments = isJavaScript(file.fileName) ? [...file.source.matchAll(IN_COMMENT)] : [];
  const starts = [...packageSpecifiersIn(file).map(({ start }) => start + 1), ...inComments.map(({ index }) => index)];
  return [...new Set(starts)].map((start) => ({ start, end: start + PACKAGE_NAME.length }));
}

export function takesFromPackage(file: Node): boolean {
  return file.source.includes(PACKAGE_NAME) && rangesOfName(file).length > 0;
}

export function pointAt(module: string, file: Node, checker: Checker): TextEdit[] {
  const specifier = relativeSpecifier(file, module, checker);
  return rangesOfName(file).map((range) => replacement(range, specifier));
}

/** The names that a file takes. Where it takes the whole module, any word of the project may be one. */
function namesTakenBy(file: Node, drafts: readonly DraftFile[]): string[] {
  const specifiers = packageSpecifiersIn(file);
  return [
    ...(rangesOfName(file).length > specifiers.length ? wordsOf(file.source) : []),
    ...specifiers.flatMap((specifier) => {
      const user = specifier.closest((each) => each.is("ImportType") || specifierOf(each) === specifier)!;
      if (/^export\s+(type\s+)?\*/.test(user.source))
        return drafts.flatMap(({ text }) => text.match(/\b[A-Z]\w+/g) ?? []);
      const isWhole = user.is("ImportEqualsDeclaration") || /^import\s+(type\s+)?\*/.test(user.source);
      return isWhole ? (file.source.match(/(?<=\.)\w+/g) ?? []) : wordsOf(user.source);
    }),
  ];
}

/** Where the module goes: in the folder that holds all its users, or where an earlier run has put it. */
export function helperModulePath(users: readonly string[], projectFiles: readonly string[]): string {
  const isOurs = (fileName: string): boolean => readSource(fileName)?.startsWith(HEADER) === true;
  const earlier = projectFiles.find((each) => /\/delegate-types(-\d+)?\.ts$/.test(each) && isOurs(each));
  if (earlier) return earlier;
  let folder = commonFolderOf(users);
  // A folder with no source of its own may lie outside `include`.
  if (!projectFiles.some((each) => path.posix.dirname(each) === folder)) folder = path.posix.dirname(users[0]!);
  for (let count = 1; ; count++) {
    const fileName = `${folder}/delegate-types${count > 1 ? `-${count}` : ""}.ts`;
    if (readSource(fileName) === undefined) return fileName;
  }
}

/** The declarations of the types that some files take, and of those that they are made of. */
export function helperModuleText(
  module: string,
  users: readonly Node[],
  drafts: readonly DraftFile[],
  checker: Checker,
): string {
  const origin = checker.fileNames().find((name) => checker.textOf(name).includes(MARKER_TAG));
  const statements = ((origin && checker.syntaxOf(origin)?.list("statements")) || []).filter((each) =>
    each.child("name"),
  );
  const nameOf = (statement: Node): string => statement.get("name").value;
  const earlier = Array.from(
    (readSource(module) ?? "").matchAll(/^export \w+ (?:function )?(\w+)/gm),
    ([, name]) => name!,
  );
  const taken = new Set([...earlier, ...users.flatMap((file) => namesTakenBy(file, drafts))]);
  const needed = new Set(statements.filter((each) => each.modifier("ExportKeyword") && taken.has(nameOf(each))));
  for (const statement of needed) {
    const names = allNodes(statement).filter((node) => node.is("Identifier") && isReference(node));
    for (const other of statements) if (names.some(({ value }) => value === nameOf(other))) needed.add(other);
  }
  const declarations = statements
    .filter((each) => needed.has(each))
    .map((each) => {
      // An example would show a marker.
      const comment = commentOf(each)?.replace(/\n \* @example.*/g, "");
      return `${comment && !comment.includes(MARKER_TAG) ? `${comment}\n` : ""}${each.source}`;
    });
  return `${[HEADER, ...(declarations.length > 0 ? declarations : ["export {};"])].join("\n\n")}\n`;
}
