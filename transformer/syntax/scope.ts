import type { Node } from "./node.js";
import { descendants, isClass, isFunction, isReference } from "./walk.js";

// The low bits of a declaration list's flags say `let`, `const` or `using`, alike on every version.
const BLOCK_SCOPED = 0b11;
const CONST = 0b10;

/** The identifiers that a name or a destructuring pattern declares. */
export function boundNames(name: Node | undefined): Node[] {
  if (!name) return [];
  return name.is("Identifier") ? [name] : name.list("elements").flatMap((element) => boundNames(element.child("name")));
}

export function isVar(node: Node): boolean {
  return node.is("VariableDeclarationList") && !(node.native.flags & BLOCK_SCOPED) && node.source.startsWith("var");
}

/** Whether a declared name belongs to a `let` or a `var`. */
export function isMutable(name: Node): boolean {
  const list = name.closest(
    (node) => !node.is("Identifier", "BindingElement", "ObjectBindingPattern", "ArrayBindingPattern"),
  )?.parent;
  return list !== undefined && list.is("VariableDeclarationList") && !(list.native.flags & CONST);
}

export function isImport(statement: Node): boolean {
  return statement.is("ImportDeclaration", "ImportEqualsDeclaration");
}

/** The identifiers that an import statement declares. */
export function importedNames(statement: Node): Node[] {
  const clause = statement.child("importClause");
  const bindings = clause?.child("namedBindings");
  const declarations = [statement, clause, bindings, ...(bindings?.list("elements") ?? [])];
  return declarations.flatMap((declaration) => declaration?.child("name") ?? []);
}

/** The identifiers that a statement declares in its own block. */
export function namesDeclaredBy(statement: Node): Node[] {
  if (statement.is("VariableStatement")) return namesDeclaredBy(statement.get("declarationList"));
  if (statement.is("VariableDeclarationList")) {
    return isVar(statement) ? [] : statement.list("declarations").flatMap((each) => boundNames(each.child("name")));
  }
  if (isImport(statement)) return importedNames(statement);
  const name =
    statement.is("FunctionDeclaration", "ClassDeclaration", "EnumDeclaration", "ModuleDeclaration") &&
    statement.child("name");
  return name && name.is("Identifier") ? [name] : [];
}

function hoistedVars(scope: Node): Node[] {
  const holdsStatements = (node: Node): boolean =>
    /(Statement|Block|Clause)$/.test(node.kind) && !node.is("ExpressionStatement");
  return descendants(scope, holdsStatements)
    .filter(isVar)
    .flatMap((list) => list.list("declarations").flatMap((each) => boundNames(each.child("name"))));
}

function namesInScope(scope: Node): Node[] {
  const statements = (): Node[] => scope.list("statements").flatMap(namesDeclaredBy);
  if (isFunction(scope)) {
    const parameters = scope.list("parameters").flatMap((parameter) => boundNames(parameter.child("name")));
    return [
      ...parameters,
      ...hoistedVars(scope),
      ...(scope.is("FunctionExpression") ? boundNames(scope.child("name")) : []),
    ];
  }
  if (isClass(scope)) return scope.is("ClassExpression") ? boundNames(scope.child("name")) : [];
  if (scope.is("SourceFile", "ModuleBlock")) return [...statements(), ...hoistedVars(scope)];
  if (scope.is("ClassStaticBlockDeclaration")) return hoistedVars(scope);
  if (scope.is("Block")) return statements();
  if (scope.is("CaseBlock")) return scope.list("clauses").flatMap(namesInClause);
  if (scope.is("CatchClause")) return boundNames(scope.child("variableDeclaration")?.child("name"));
  const initializer = scope.is("ForStatement", "ForInStatement", "ForOfStatement") && scope.child("initializer");
  return initializer ? namesDeclaredBy(initializer) : [];
}

function namesInClause(clause: Node): Node[] {
  return clause.list("statements").flatMap(namesDeclaredBy);
}

function bindingsOf(scope: Node): ReadonlyMap<string, Node> {
  return (scope.bindings ??= new Map(
    namesInScope(scope)
      .toReversed()
      .map((name) => [name.value, name]),
  ));
}

/** The identifier that declares `name` as seen from a node; none for a global. */
export function declarationOf(name: string, from: Node): Node | undefined {
  const scope = from.parent;
  if (!scope) return undefined;
  const isOutside = from.is("ComputedPropertyName", "Decorator");
  return (isOutside ? undefined : bindingsOf(scope).get(name)) ?? declarationOf(name, scope);
}

/** Every identifier in `root` that declares a variable, a function or a class. */
export function declarationsIn(root: Node): Node[] {
  return [...new Set(descendants(root).flatMap((node) => [...bindingsOf(node).values()]))];
}

/** The references in `root` to something that is declared outside it. */
export function freeReferences(root: Node): Node[] {
  return descendants(root).filter((node) => {
    if (!node.is("Identifier") || !isReference(node)) return false;
    const declaration = declarationOf(node.value, node);
    return !declaration || !root.contains(declaration);
  });
}

/** Every variable name and label that `root` declares or uses. */
export function namesIn(root: Node): Set<string> {
  const used = descendants(root).filter(
    (node) => node.is("Identifier") && (isReference(node) || node.parent?.child("label") === node),
  );
  return new Set([...used, ...declarationsIn(root)].map((identifier) => identifier.value));
}

/** The places in its file that use a declared name at run time. */
export function referencesTo(name: Node): Node[] {
  return descendants(name.file, (node) => node.source.includes(name.value)).filter(
    (node) =>
      node.is("Identifier") &&
      node.value === name.value &&
      isReference(node) &&
      declarationOf(node.value, node) === name,
  );
}
