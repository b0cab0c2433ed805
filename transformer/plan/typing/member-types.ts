import type { Property } from "../../compiler/checker.js";
import type { Node } from "../../syntax/node.js";
import { classDeclaring, parametersOf } from "../../syntax/walk.js";
import type { Draft } from "../draft.js";
import { presentType } from "../members/types.js";
import { variantsOf } from "../members/unions.js";
import { commentOf, type TypeWriter } from "./type-text.js";
import type { MemberTypes, TypeText } from "./types-plan.js";

function hasModifier(property: Property | undefined, kind: "PrivateKeyword" | "ProtectedKeyword"): boolean {
  return property?.declarations.some((each) => each.modifier(kind)) === true;
}

function writeTypeOf({ declarations }: Property, writer: TypeWriter): TypeText {
  const setter = declarations.find((each) => each.is("SetAccessor"));
  const written = setter && parametersOf(setter)[0]?.child("type");
  const read = declarations.find((each) => each.is("GetAccessor"))?.child("type");
  return written && read && written.source !== read.source
    ? writer.type(writer.checker.typeAt(written), setter)
    : undefined;
}

function inferredParametersOf(method: Node, writer: TypeWriter): Map<Node, TypeText> {
  const parameters = parametersOf(method).filter((each) => !each.child("type"));
  return new Map(parameters.map((each) => [each, writer.type(writer.checker.typeAt(each.get("name")))]));
}

/** `seen` is the member as the wrapper's users see it, and `inherited` as a base class has it. */
export function memberTypesOf(draft: Draft, seen: Property, writer: TypeWriter, inherited?: Property): MemberTypes {
  const { checker } = writer;
  const { form, action } = draft;
  const [declaration] = seen.declarations;
  const isAsOnTarget = action.kind === "forward" && !(action.wrap ?? action.unwrap) && !action.leads;
  // An override inherits its comment.
  const comment = (
    action.kind === "inherited" ? [] : [seen, draft.property, isAsOnTarget ? draft.counterpart : undefined]
  )
    .flatMap((each) => each?.declarations ?? [])
    .reduce<string | undefined>((found, each) => found ?? commentOf(each), undefined);
  const variants = new Set(variantsOf(seen).map(({ type }) => writer.type(type, declaration)));
  const [only] = variants;
  const type = variants.size === 1 ? only : variants.has(undefined) ? undefined : `(${[...variants].join(") | (")})`;
  const callable = presentType(seen.type, checker);
  const isPrivate = hasModifier(inherited, "PrivateKeyword");
  return {
    comment,
    type,
    writeType: writeTypeOf(seen, writer),
    signatures:
      form.kind === "property" || variants.size > 1
        ? []
        : writer.signatures(callable, comment, action.kind !== "inherited"),
    optional: seen.optional,
    isProtected: hasModifier(seen, "ProtectedKeyword"),
    overrides: inherited !== undefined,
    staysUndeclared:
      isPrivate ||
      (seen.optional && checker.settings.hasExactOptionals && checker.settings.declarations !== "isolated") ||
      (form.kind === "method" && checker.propertiesOf(callable).size > 0),
    isTypedByBase:
      isPrivate || (inherited !== undefined && declaration !== undefined && classDeclaring(declaration) !== undefined),
    ...(action.kind === "own" && {
      inferred: inferredParametersOf(action.declaration, writer),
      isReflected: checker.settings.emitsMetadata && action.declaration.modifier("Decorator") !== undefined,
    }),
  };
}
