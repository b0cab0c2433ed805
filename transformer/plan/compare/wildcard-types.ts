import type { Checker } from "../../compiler/checker.js";
import { problemAt, type Problem } from "../../errors.js";
import type { MarkerUse } from "../../find/markers.js";
import { specifierOf } from "../../find/spent-imports.js";
import { callOf, innermost, isString, userOf } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { declarationOf } from "../../syntax/scope.js";
import { isSilenced } from "../silencing.js";

export const WILDCARD_DECLARATION = /\bdeclare\s+module\s*["'][^"']*\*/;

function patternOf(declaration: Node): string | undefined {
  const name = declaration.closest((node) => node.is("ModuleDeclaration") && isString(node.get("name")))?.get("name");
  // A query, as in `*?worker`, asks the bundler for something that the declaration does describe.
  return name?.value.includes("*") && !name.value.includes("?") ? name.value : undefined;
}

/** Follows the nodes that decide which names a type has. The types of its members do not. */
class WildcardSearch {
  readonly #seen = new Set<Node>();

  constructor(readonly checker: Checker) {}

  in(nodes: readonly (Node | undefined)[]): string | undefined {
    for (const node of nodes) {
      if (!node || this.#seen.has(node)) continue;
      this.#seen.add(node);
      const found = node.is("Identifier", "StringLiteral") ? this.#behind(node) : this.in(this.#partsOf(node));
      if (found) return found;
    }
    return undefined;
  }

  #behind(name: Node): string | undefined {
    const link = declarationOf(name.value, name)?.closest((node) => node.is("ImportDeclaration"));
    const declarations = [link && specifierOf(link), name].flatMap((each) => this.#declarationsOf(each));
    return declarations.map(patternOf).find(Boolean) ?? this.in(declarations);
  }

  #declarationsOf(name: Node | undefined): readonly Node[] {
    return (name && this.checker.resolve(name)?.declarations) ?? [];
  }

  #partsOf(node: Node): readonly (Node | undefined)[] {
    switch (node.kind) {
      case "TypeReference":
      case "ExpressionWithTypeArguments": {
        const name = node.children[0]!;
        const [alias] = this.#declarationsOf(name.child("right") ?? name.child("name") ?? name);
        const passesNamesOn = alias?.is("TypeAliasDeclaration") && !alias.get("type").is("TypeLiteral");
        return [name, passesNamesOn && name.source !== "Record" ? node.list("typeArguments")[0] : undefined];
      }
      case "ImportType":
        return [node.children[0]?.children[0]];
      case "InterfaceDeclaration":
      case "ClassDeclaration":
        return node
          .list("heritageClauses")
          .flatMap((clause) => (clause.operator === "ExtendsKeyword" ? clause.list("types") : []));
      case "TypeAliasDeclaration":
      case "VariableDeclaration":
      case "PropertyDeclaration":
      case "PropertySignature":
      case "Parameter":
      case "AsExpression":
        return [node.child("type") ?? node.child("initializer")];
      case "PropertyAccessExpression":
        return [node.get("name")];
      case "NewExpression":
      case "NonNullExpression":
      case "ParenthesizedExpression":
        return [node.get("expression")];
      case "TypeQuery":
      case "QualifiedName":
      case "UnionType":
      case "IntersectionType":
      case "ParenthesizedType":
        return node.children;
      default:
        return [];
    }
  }
}

/** The markers whose members come from `declare module "*.vue"` or its like, and not from the file itself. */
export function wildcardWarnings(uses: readonly MarkerUse[], checker: Checker): Problem[] {
  return uses.flatMap(({ reference }) => {
    const call = callOf(reference);
    if (!call) return [];
    const base = userOf(call).is("ExpressionWithTypeArguments") ? userOf(call).list("typeArguments") : [];
    const [written] = [...call.list("typeArguments"), ...base];
    const target = call.list("arguments").find((argument, index) => index === 0 && !isString(innermost(argument)));
    const pattern = new WildcardSearch(checker).in([written ?? target]);
    if (!pattern || isSilenced("wildcard-type", call)) return [];
    const detail = `The members come from the declaration of "${pattern}", which lacks those of the file itself.`;
    return [problemAt("wildcard-type", call, detail)];
  });
}
