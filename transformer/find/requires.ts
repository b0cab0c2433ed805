// CommonJS in JavaScript files, which the compiler follows as it follows imports and exports.
import { innermost, isAccess, isString, outermost, userOf } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";

export function isJavaScript(fileName: string): boolean {
  return /\.[cm]?jsx?$/.test(fileName);
}

/** The `"a"` of `require("a")` or `require("a").b`. */
export function requiredBy(expression: Node): Node | undefined {
  const node = innermost(expression);
  if (isAccess(node)) return requiredBy(node.get("expression"));
  const [specifier] =
    node.is("CallExpression") && node.get("expression").source === "require" ? node.list("arguments") : [];
  return specifier && isString(specifier) ? specifier : undefined;
}

/** The specifier of a declaration such as `{ a } = require("a")`. */
export function requireOf(declaration: Node): Node | undefined {
  const value = declaration.is("VariableDeclaration") ? declaration.child("initializer") : undefined;
  return value && isJavaScript(declaration.fileName) ? requiredBy(value) : undefined;
}

function isExportsSlot(node: Node): boolean {
  return /^(module\.exports(\.[\w$]+)?|exports\.[\w$]+)$/.test(node.source);
}

/** Whether a value is only handed on: `exports.a = a`, or `module.exports = { a }`. */
export function isExported(value: Node): boolean {
  if (!isJavaScript(value.fileName)) return false;
  if (isExportsSlot(value)) return userOf(value).is("BinaryExpression");
  const user = userOf(value);
  if (user.is("ShorthandPropertyAssignment", "PropertyAssignment"))
    return user.parent!.parent!.child("left")?.source === "module.exports";
  return user.operator === "EqualsToken" && user.child("right") === outermost(value) && isExportsSlot(user.get("left"));
}

/** Whether a file is JavaScript with no `import` or `export`, which one must not be added to. */
export function isCommonJs(file: Node): boolean {
  const isOfModule = (statement: Node): boolean =>
    statement.is("ImportDeclaration", "ExportDeclaration", "ExportAssignment") ||
    statement.modifier("ExportKeyword") !== undefined;
  return isJavaScript(file.fileName) && /\brequire\s*\(/.test(file.source) && !file.list("statements").some(isOfModule);
}
