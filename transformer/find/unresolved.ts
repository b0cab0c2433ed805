import type { Checker } from "../compiler/checker.js";
import { excerpt, problemAt, type Problem } from "../errors.js";
import { callOf, declaredName, innermost, isAccess, isString } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { declarationOf } from "../syntax/scope.js";
import { PACKAGE_NAME } from "./marker-names.js";
import { referenceOf, type MarkerUse } from "./markers.js";
import { requiredBy } from "./requires.js";
import { rootOf, specifierOf } from "./spent-imports.js";

const HOOK = /^(before|after|around|onError|finally)$/;
const HANDLER = /^(call|get|set)$/;

/** The specifier of `require("a")` or `await import("a")`. */
function loadedBy(expression: Node): Node | undefined {
  const root = rootOf(innermost(expression));
  const call = root.is("AwaitExpression") ? innermost(root.get("expression")) : root;
  const isImport = call.is("CallExpression") && call.get("expression").is("ImportKeyword");
  return isImport ? call.list("arguments").find(isString) : requiredBy(call);
}

/** The module from which a name comes, and the name that it has there. */
function originOf(mention: Node): { specifier: string | undefined; name: string; isDeclared: boolean } {
  const reference = referenceOf(mention);
  const root = rootOf(reference);
  const declared = root.is("Identifier") ? declarationOf(root.value, root) : undefined;
  const holder = declared?.closest((node) =>
    node.is("ImportDeclaration", "ImportEqualsDeclaration", "VariableDeclaration", "Parameter", "Block"),
  );
  const value = holder?.is("VariableDeclaration") ? holder.child("initializer") : undefined;
  const specifier = holder ? (value ? loadedBy(value) : specifierOf(holder)) : loadedBy(root);
  const renamed = isAccess(reference) ? undefined : declared?.parent?.child("propertyName");
  return {
    specifier: specifier?.value,
    name: (renamed ?? mention).value,
    isDeclared: declared !== undefined || isAccess(reference),
  };
}

function hasKey(literal: Node | undefined, key: RegExp): boolean {
  const properties = literal?.is("ObjectLiteralExpression") ? literal.list("properties") : [];
  return properties.some((property) => key.test(declaredName(property) ?? ""));
}

/** Other libraries have an `intercept` or an `implement` too, so the name alone is not enough. */
function hasShapeOf(name: string, call: Node): boolean {
  const [first, second] = call.list("arguments").map(innermost);
  if (call.list("typeArguments").length > 0) return true;
  if (name === "intercept") return hasKey(second, HOOK);
  if (name === "implement") return hasKey(first, HANDLER);
  return name === "delegateTo" || name === "delegateToEach";
}

/** The calls that look like markers, and of which the compiler cannot say what they are. */
export function findUnresolved(
  file: Node,
  mentions: readonly Node[],
  uses: readonly MarkerUse[],
  checker: Checker,
): Problem[] {
  // No name can be trusted in a tree whose positions are not those of its text.
  if (file.end !== file.source.length) {
    const detail = "The compiler's positions do not match the text of this file.";
    return [problemAt("bad-source", { file, start: 0, end: 0 }, detail, "Save it as UTF-8.")];
  }
  const resolved = new Set(uses.map(({ reference }) => reference));
  return mentions.flatMap((mention) => {
    const reference = referenceOf(mention);
    const call = resolved.has(reference) ? undefined : callOf(reference);
    if (!call) return [];
    const { specifier, name, isDeclared } = originOf(mention);
    if (specifier !== PACKAGE_NAME) {
      const isUnknown = (): boolean => !checker.resolve(mention)?.declarations.length;
      if ((isDeclared && specifier === undefined) || !hasShapeOf(name, call) || !isUnknown()) return [];
    }
    const origin = specifier === undefined ? "nothing declares it" : `"${specifier}" gives no type for it`;
    const fix =
      specifier === undefined
        ? `Import it from "${PACKAGE_NAME}".`
        : specifier === PACKAGE_NAME
          ? "Take it with `import`, with no cast, and see that the compiler finds the package and its types."
          : undefined;
    return [
      problemAt("unresolved-marker", reference, `${excerpt(reference)} looks like a marker, but ${origin}.`, fix),
    ];
  });
}
