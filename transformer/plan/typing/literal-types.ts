import type { Property } from "../../compiler/checker.js";
import type { Node } from "../../syntax/node.js";
import type { DraftContribution } from "../draft.js";
import { fits } from "../members/types.js";
import type { TypeWriter } from "./type-text.js";
import type { LiteralTypes } from "./types-plan.js";

/** What stands between the brackets of a symbol's key. */
function symbolOf({ declarations }: Property): string | undefined {
  return declarations[0]?.child("name")?.child("expression")?.source;
}

export function literalTypesOf(
  literal: Node,
  contributions: readonly DraftContribution[],
  writer: TypeWriter,
): LiteralTypes {
  const { checker } = writer;
  const type = checker.typeAt(literal);
  const all = checker.propertiesOf(checker.apparent(type));
  // A later spread may give a member too, and another type with it.
  const decidedBy = ({ members, call }: DraftContribution): string[] => {
    const given = checker.propertiesOf(checker.typeAt(call));
    const isKept = (id: string): boolean => {
      const [before, after] = [given.get(id)?.type, all.get(id)?.type];
      return !before || !after || (fits(before, after, checker) && fits(after, before, checker));
    };
    return members.filter(({ fallback, key }) => !fallback && isKept(key.id)).map(({ key }) => key.id);
  };
  const decided = new Set(contributions.flatMap(decidedBy));
  const others = [...all.values()].filter(
    (each) => !decided.has(each.id) && (each.keyKind === "string" || symbolOf(each)),
  );
  const { face } = contributions[0]!.request;
  const isAsInFace = ({ id, optional, readonly, type }: Property): boolean => {
    const declared = checker.propertiesOf(face).get(id);
    return (
      declared !== undefined &&
      declared.optional === optional &&
      !declared.readonly &&
      !readonly &&
      fits(type, declared.type, checker) &&
      fits(declared.type, type, checker)
    );
  };
  const omittedOf = (contribution: DraftContribution): string[] => {
    const own = new Set(decidedBy(contribution));
    return contribution.request.properties
      .filter(({ id }) => !own.has(id))
      .flatMap((each) =>
        each.keyKind === "string"
          ? [JSON.stringify(each.name), ...(/^\d+$/.test(each.name) ? [each.name] : [])]
          : symbolOf(each)
            ? `typeof ${symbolOf(each)}`
            : [],
      );
  };
  const isUnion = checker.kindOf(type) === "union";
  const generics = checker.partsOf(type).filter((part) => checker.kindOf(part) === "generic");
  return {
    isFace:
      contributions.length === 1 &&
      generics.length === 0 &&
      (isUnion ? literal.list("properties").length === 1 : others.every(isAsInFace)),
    union: isUnion ? { type: writer.type(type, undefined, false) } : undefined,
    omitted: new Map(contributions.map((each) => [each, omittedOf(each)])),
    others: others.map((each) => {
      const { name, keyKind, optional, declarations } = each;
      const key =
        keyKind === "symbol" ? `[${symbolOf(each)}]` : /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name);
      return {
        head: (each.readonly ? "readonly " : "") + key + (optional ? "?" : ""),
        type: writer.type(each.type, declarations[0], false),
      };
    }),
    generics: generics.flatMap((each) => writer.type(each) ?? []),
  };
}
