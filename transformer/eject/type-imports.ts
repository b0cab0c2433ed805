// `import("./store.js").Options` in a generated signature becomes `Options`, and an import at the top.
import { isBuiltin } from "node:module";
import { newlineOf } from "../apply/layout.js";
import { lacksSemicolon } from "../apply/semicolons.js";
import { Names } from "../emit/names.js";
import { PACKAGE_NAME } from "../find/marker-names.js";
import { isTypeOnly, specifierOf } from "../find/spent-imports.js";
import { remember } from "../remember.js";
import { commentAfter } from "../syntax/comments.js";
import type { Node } from "../syntax/node.js";
import { declarationOf, importedNames, isImport } from "../syntax/scope.js";
import { allNodes } from "../syntax/walk.js";
import { insertion, type DraftFile, type TextEdit } from "./draft-file.js";

const HEAD = /^import\("([^"\\]+)"\)\.([\p{ID_Continue}$]+)/u;

/** Whether a member's name, which hides no type, is all that an identifier is. */
function isMemberName(node: Node): boolean {
  const parent = node.parent!;
  const isOfMember = /^(Property|Method|[GS]etAccessor|Parameter|NamedTupleMember)/.test(parent.kind);
  return (
    (isOfMember && parent.child("name") === node) || (parent.is("QualifiedName") && parent.child("right") === node)
  );
}

function importedAs(exported: string, specifier: string, imports: readonly Node[]): Node | undefined {
  return imports
    .filter((each) => specifierOf(each)?.value === specifier)
    .flatMap(importedNames)
    .find(
      ({ parent }) =>
        parent!.is("ImportSpecifier") && (parent!.child("propertyName") ?? parent!.get("name")).value === exported,
    );
}

export function hoistTypeImports(file: Node, draft: DraftFile): TextEdit[] {
  const imports = file.list("statements").filter(isImport);
  const nodes = allNodes(file);
  const uses = nodes.flatMap((node) => {
    const match = node.is("ImportType") && !draft.segmentAt(node.start).isCopied && HEAD.exec(node.source);
    return match ? [{ node, end: node.start + match[0].length, specifier: match[1]!, exported: match[2]! }] : [];
  });
  const last = imports.at(-1);
  if (!last || uses.length === 0) return [];

  const ends = new Set(uses.map(({ end }) => end));
  const words = nodes.filter((node) => node.is("Identifier") && !ends.has(node.end) && !isMemberName(node));
  const names = new Names(words.map(({ value }) => value));
  const prefix = draft.source.includes("node:") ? "node:" : "";
  const added = new Map<string, Map<string, string>>();
  const edits = uses.map(({ node, end, specifier, exported }): TextEdit => {
    const known = specifier === PACKAGE_NAME ? importedAs(exported, specifier, imports) : undefined;
    if (known && declarationOf(known.value, node) === known) return { start: node.start, end, text: known.value };
    const module = isBuiltin(specifier) && !specifier.startsWith("node:") ? prefix + specifier : specifier;
    const stem = /([a-z])([a-z\d]*)(\.\w+)?$/i.exec(specifier);
    const wanted = exported === "default" ? `${stem?.[1]!.toUpperCase() ?? "Default"}${stem?.[2] ?? ""}` : exported;
    const text = remember(
      remember(added, module, () => new Map<string, string>()),
      exported,
      () => names.fresh(wanted),
    );
    return { start: node.start, end, text };
  });
  const quote = specifierOf(last)?.source[0] ?? '"';
  const statements = [...added].flatMap(([module, locals]) => {
    const list = [...locals]
      .map(([exported, local]) => (exported === local ? local : `${exported} as ${local}`))
      .sort();
    const named = (each: Node): Node | undefined =>
      each.child("importClause")?.child("namedBindings")?.list("elements").at(-1);
    const existing = imports.find((each) => specifierOf(each)?.value === module && named(each));
    if (existing) {
      edits.push(
        insertion(named(existing)!.end, list.map((each) => `, ${isTypeOnly(existing) ? "" : "type "}${each}`).join("")),
      );
      return [];
    }
    const from = module.includes(quote) ? JSON.stringify(module) : quote + module + quote;
    return `${newlineOf(draft.source)}import type { ${list.join(", ")} } from ${from}${lacksSemicolon(last) ? "" : ";"}`;
  });
  const rest = draft.text.slice(last.end);
  const comment = commentAfter(rest);
  const isLineOver = /^[ \t]*(\r?\n|$)/.test(rest.slice(comment.length));
  return [...edits, insertion(last.end + (isLineOver ? comment.length : 0), statements.join(""))];
}
