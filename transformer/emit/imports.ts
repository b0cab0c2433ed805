import { isCommonJs, isJavaScript } from "../find/requires.js";
import { specifierOf, type SpentImport } from "../find/spent-imports.js";
import type { FilePlan, HeldImport } from "../plan/plan.js";
import type { Node } from "../syntax/node.js";
import { isImport } from "../syntax/scope.js";
import { lines, stringLiteral, type Code, type Edits, type Replacements } from "./code.js";
import type { FileScope } from "./file-scope.js";

/** Whether one of the user's nodes is still somewhere in the file once the edits are made. */
function survives(reference: Node, { replacements, members }: Edits): boolean {
  const inCode = (code: Code): boolean => {
    if (typeof code === "string" || "typesOnly" in code || "decision" in code || "verbatim" in code) return false;
    if ("indented" in code) return inCode(code.indented);
    if ("jump" in code) return inCode(code.jump);
    return "hole" in code ? inNode(code.hole, code.replacements, code.kept) : code.some(inCode);
  };
  const inNode = (node: Node, local?: Replacements, kept = false): boolean => {
    if (node.start > reference.start || node.end < reference.end) return false;
    const replacement = kept ? undefined : (local?.get(node) ?? replacements.get(node));
    if (replacement !== undefined) return inCode(replacement);
    return node === reference || node.children.some((child) => inNode(child, local));
  };
  // A hook that is written in a constructor lands in other members, which do not contain it.
  const moved = [
    ...[...members.values()].flat().map(({ code }) => code),
    ...[...replacements].flatMap(([node, code]) =>
      node.is("MethodDeclaration", "GetAccessor", "SetAccessor") ? [code] : [],
    ),
  ];
  return inNode(reference.file) || moved.some(inCode);
}

/** A compiler that is given our text drops an import whose uses have gone, and with it what the module does when it loads. */
function holdImport({ statement, references }: HeldImport, edits: Edits): void {
  if (references.some((reference) => survives(reference, edits))) return;
  const specifier = specifierOf(statement)!.source;
  const load = statement.is("ImportDeclaration") ? `import ${specifier};` : `require(${specifier});`;
  const remains = edits.replacements.get(statement);
  edits.replacements.set(
    statement,
    remains ? [load, remains] : [{ hole: statement, kept: true }, { typesOnly: `\n${load}` }],
  );
}

/** What is left of an import: its types, or a sign that the file is still a module. */
function remainsOf({ statement, hasTypes }: SpentImport, isLastSignOfModule: boolean): Code {
  const clause = statement.child("importClause");
  const bindings = clause?.child("namedBindings");
  if (!hasTypes || !bindings || clause?.child("name") || isJavaScript(statement.fileName)) {
    return { typesOnly: isLastSignOfModule ? "\nexport {};" : "" };
  }
  const names = bindings.source.replace(/([{,]\s*)type\s+(?!as\b)/g, "$1");
  // The blank line keeps a comment at the top of the file from vanishing with the import.
  return { typesOnly: `\nimport type ${names} from ${specifierOf(statement)!.source};` };
}

export function emitImports({ spentImports, heldImports }: FilePlan, scope: FileScope): void {
  const { replacements } = scope.edits;
  const statements = scope.file.list("statements");
  const isSpent = (statement: Node): boolean => spentImports.some((spent) => spent.statement === statement);
  const staysModule = statements.some(
    (each) =>
      !isSpent(each) &&
      (isImport(each) || each.is("ExportDeclaration", "ExportAssignment") || each.modifier("ExportKeyword")),
  );
  // Typed code may come to need more of an import, or less, so there it is tidied last.
  const dropped = spentImports.filter(({ statement }) => !(scope.types && isImport(statement)));
  dropped.forEach((spent, index) =>
    replacements.set(spent.statement, remainsOf(spent, index === 0 && !staysModule && isImport(spent.statement))),
  );
  for (const held of heldImports) holdImport(held, scope.edits);

  // A namespace import needs no help from the compiler's resolver when it is rewritten to CommonJS.
  const usesRequire =
    isCommonJs(scope.file) || statements.some((each) => each.is("ImportEqualsDeclaration") && specifierOf(each));
  const added = [...scope.imports].map(([specifier, name]) =>
    usesRequire
      ? `const ${name} = require(${stringLiteral(specifier)});`
      : `import * as ${name} from ${stringLiteral(specifier)};`,
  );
  added.push(
    ...[...scope.builtinKeys].map(
      ([value, name]) => `const ${name}${scope.builtinKeyTypes.get(name) ?? ""} = ${value};`,
    ),
  );
  if (added.length === 0) return;
  const first = Math.max(statements.findIndex(isImport), 0);
  const end = statements.findIndex((each, index) => index > first && !isImport(each));
  const anchor = statements[isImport(statements[first]!) ? (end < 0 ? statements.length : end) - 1 : 0]!;
  const itself = replacements.get(anchor) ?? { hole: anchor, kept: true };
  replacements.set(anchor, lines(isImport(anchor) ? [itself, ...added] : [...added, itself]));
}
