// The helper types that ejected code still names go into one module of the user's, so that the package can be uninstalled.
import path from "node:path";
import { newlineOf } from "../apply/layout.js";
import type { Checker } from "../compiler/checker.js";
import { readSource } from "../compiler/disk.js";
import { MARKER_TAG, PACKAGE_NAME } from "../find/marker-names.js";
import { isJavaScript } from "../find/requires.js";
import { isTypeOnly, specifierOf } from "../find/spent-imports.js";
import { relativeSpecifier } from "../plan/members/symbol-imports.js";
import { commentOf } from "../plan/typing/type-text.js";
import type { Node } from "../syntax/node.js";
import { allNodes, isReference } from "../syntax/walk.js";
import { type TextEdit } from "./draft-file.js";
import { commonFolderOf } from "../compiler/paths.js";

export const HELPER_MODULE = /\/delegate-types(-\d+)?\.c?ts$/;
const HEADER = "// Helper types for wrappers. They have no code.";
const IN_COMMENT = new RegExp(
  String.raw`(?<=\/\*\*(?:(?!\*\/)[^])*(?:\bimport\(|\bfrom\s+)["'])${PACKAGE_NAME}(?=["'])`,
  "g",
);

function wordsOf(text: string): string[] {
  return text.match(/[\w$]+/g) ?? [];
}

/** The places where a file takes types from the package, and can as well take them from another module. */
export class PackageUses {
  readonly specifiers: readonly Node[];
  /** Where the package's name starts, in comments too. */
  readonly starts: readonly number[];

  /** Until `isLast`, other files may still need the markers that this one exports. */
  constructor(
    readonly file: Node,
    isLast: boolean,
  ) {
    const nodes = file.source.includes(PACKAGE_NAME) ? allNodes(file) : [];
    this.specifiers = nodes.flatMap((node) => {
      const isOfTypes = (specifierOf(node) && isTypeOnly(node)) || (isLast && node.is("ExportDeclaration"));
      const specifier = node.is("ImportType") ? node.children[0]!.children[0] : isOfTypes && specifierOf(node);
      return specifier && specifier.is("StringLiteral") && specifier.value === PACKAGE_NAME ? [specifier] : [];
    });
    const inComments = nodes.length > 0 && isJavaScript(file.fileName) ? [...file.source.matchAll(IN_COMMENT)] : [];
    this.starts = [
      ...new Set([...this.specifiers.map(({ start }) => start + 1), ...inComments.map(({ index }) => index)]),
    ];
  }

  pointAt(module: string, checker: Checker): TextEdit[] {
    const text = relativeSpecifier(this.file, module, checker, true);
    return this.starts.map((start) => ({ start, end: start + PACKAGE_NAME.length, text }));
  }
}

/** The names that a file takes. One that hands the whole module on takes `all`. */
function namesTakenBy({ file, specifiers, starts }: PackageUses, all: readonly string[]): string[] {
  return [
    ...(starts.length > specifiers.length ? wordsOf(file.source) : []),
    ...specifiers.flatMap((specifier) => {
      const user = specifier.closest((each) => each.is("ImportType") || specifierOf(each) === specifier)!;
      if (/^export\s+(type\s+)?\*/.test(user.source)) return all;
      const isWhole = user.is("ImportEqualsDeclaration") || /^import\s+(type\s+)?\*/.test(user.source);
      return isWhole ? (file.source.match(/(?<=\.)\w+/g) ?? []) : wordsOf(user.source);
    }),
  ];
}

/** Where the module goes: in the folder that holds all its users, or where an earlier run has put it. */
export function helperModulePath(users: readonly string[], projectFiles: readonly string[]): string {
  const isOurs = (fileName: string): boolean => readSource(fileName)?.startsWith(HEADER) === true;
  const earlier = projectFiles.find((each) => HELPER_MODULE.test(each) && isOurs(each));
  if (earlier) return earlier;
  let folder = commonFolderOf(users);
  // A folder with no source of its own may lie outside `include`.
  if (!projectFiles.some((each) => path.posix.dirname(each) === folder)) folder = path.posix.dirname(users[0]!);
  // An ES module can take types from CommonJS, and not always the other way round.
  const extension = users.some((each) => /\.c[jt]s$/.test(each)) ? "cts" : "ts";
  for (let count = 1; ; count++) {
    const fileName = `${folder}/delegate-types${count > 1 ? `-${count}` : ""}.${extension}`;
    if (readSource(fileName) === undefined) return fileName;
  }
}

/** The declarations of the types that some files take, and of those that they are made of, but for those that the module has. */
export function helperModuleAddition(present: string, users: readonly PackageUses[], checker: Checker): string {
  const origin = checker.fileNames().find((name) => checker.textOf(name).includes(MARKER_TAG));
  const statements = ((origin && checker.syntaxOf(origin)?.list("statements")) || []).filter((each) =>
    each.child("name"),
  );
  const nameOf = (statement: Node): string => statement.get("name").value;
  const types = statements.filter((each) => !each.is("FunctionDeclaration")).map(nameOf);
  const declared = Array.from(
    present.matchAll(/^(?:export )?(?:type|interface|declare function) (\w+)/gm),
    ([, name]) => name!,
  );
  const taken = new Set(users.flatMap((each) => namesTakenBy(each, types)));
  const needed = new Set(statements.filter((each) => each.modifier("ExportKeyword") && taken.has(nameOf(each))));
  for (const statement of needed) {
    const names = allNodes(statement).filter((node) => node.is("Identifier") && isReference(node));
    for (const other of statements) if (names.some(({ value }) => value === nameOf(other))) needed.add(other);
  }
  const declarations = statements
    .filter((each) => needed.has(each) && !declared.includes(nameOf(each)))
    .map((each) => {
      // An example would show a marker.
      const comment = commentOf(each)?.replace(/\n \* @example.*/g, "");
      return `${comment && !comment.includes(MARKER_TAG) ? `${comment}\n` : ""}${each.source}`;
    });
  if (present !== "") return declarations.map((each) => `\n${each}\n`.replaceAll("\n", newlineOf(present))).join("");
  return `${[HEADER, ...(declarations.length > 0 ? declarations : ["export {};"])].join("\n\n")}\n`;
}
