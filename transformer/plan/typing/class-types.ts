// What a class's type had from its markers and its merged interfaces, and has to say for itself now.
import type { Checker, Property } from "../../compiler/checker.js";
import { MARKER_TAG } from "../../find/marker-names.js";
import type { Node } from "../../syntax/node.js";
import type { ClassMembers } from "../classes/class-members.js";
import type { DraftContribution } from "../draft.js";
import { writtenTypeOf } from "../marker/type-argument.js";
import { hasSignatures, isPublic, publicMembersOf } from "../members/types.js";
import { commentOf, type TypeWriter } from "./type-text.js";
import type { ClassTypes, MergedInterface } from "./types-plan.js";

/** Whether taking an interface away would lose a comment, or leave its own above something else than the class. */
function holdsComments(merged: Node, owner: Node): boolean {
  const inside = merged.source.replace(/\/\*\*[^]*?\*\/(?!\s*\})/g, "");
  return /(^|\s)\/[/*]/.test(inside) || (commentOf(merged) !== undefined && owner.native.pos !== merged.end);
}

function mergedInterfacesOf(members: ClassMembers, generated: ReadonlySet<string>): MergedInterface[] {
  const { checker, type, node } = members;
  if (generated.size === 0) return [];
  const spent = new Set([...generated].flatMap((id) => members.all.get(id)?.declarations ?? []));
  const isProvided = ({ id }: Property): boolean =>
    generated.has(id) || members.declares(id) || Boolean(members.inherited(id));
  const isComplete = publicMembersOf(type, checker).every(isProvided) && !hasSignatures(type, checker);
  return (checker.symbolOf(type)?.declarations ?? [])
    .filter((each) => each.is("InterfaceDeclaration") && each.file === node.file)
    .map((each) => {
      const own = each.list("members");
      const isSpent =
        !holdsComments(each, node) &&
        own.every((member) => spent.has(member)) &&
        (isComplete || each.list("heritageClauses").length === 0);
      return { node: each, spent: own.filter((member) => spent.has(member)), isSpent };
    });
}

/** The index signatures that the class has from elsewhere. */
function indexSignaturesOf({ checker, type, node, baseType }: ClassMembers, writer: TypeWriter): string[] {
  const declarations = checker.symbolOf(type)?.declarations ?? [node];
  if (declarations.some((each) => each.list("members").some((member) => member.is("IndexSignature")))) return [];
  const inherited = baseType ? checker.indexesOf(baseType).map(({ key }) => key) : [];
  return checker
    .indexesOf(type)
    .filter(({ key }) => !inherited.includes(key))
    .map(
      ({ key, value, readonly }) =>
        `${readonly ? "readonly " : ""}[index: ${writer.type(key)}]: ${writer.type(value) ?? "unknown"};`,
    );
}

function isFromPackage(type: Node, checker: Checker): boolean {
  const declaration = type.is("Identifier") ? checker.resolve(type)?.declarations[0] : undefined;
  return declaration
    ? declaration.file.source.includes(MARKER_TAG)
    : type.children.some((each) => isFromPackage(each, checker));
}

export function classTypesOf(
  members: ClassMembers,
  contributions: readonly DraftContribution[],
  writer: TypeWriter,
): ClassTypes {
  const { checker, node } = members;
  const added = contributions
    .flatMap((each) => each.members)
    .filter(({ action }) => !/^(own|inherited)/.test(action.kind));
  const generated = new Set(added.map(({ key }) => key.id));
  const base = contributions.find(({ request }) => request.marker.placement.kind === "extends")?.request;
  const written = base && writtenTypeOf(base.marker);
  const reference = written?.is("TypeReference") && checker.kindOf(base!.face) !== "union" ? written : undefined;
  const all = base ? [...checker.propertiesOf(base.face).values()] : [];
  const isOwn = ({ id }: Property): boolean => generated.has(id) || members.declares(id);
  const hidden = all.filter((each) => !isPublic(each));
  const canImplement =
    reference &&
    hidden.length === 0 &&
    all.every(isOwn) &&
    node.list("heritageClauses").length === 1 &&
    checker.indexesOf(base!.face).length === 0 &&
    !hasSignatures(base!.face, checker) &&
    !isFromPackage(reference, checker);
  const hasPrivates = [...members.all.values()].some(
    (each) => !isPublic(each) && !members.declares(each.id) && !members.inherited(each.id),
  );
  return {
    hasPrivates,
    isPublishedAsOne:
      hasPrivates && checker.settings.declarations !== "none" && node.modifier("ExportKeyword") !== undefined,
    interfaces: mergedInterfacesOf(members, generated),
    implemented: canImplement ? reference.source : undefined,
    nominal: !canImplement && !hidden.some(isOwn) && node.is("ClassDeclaration") ? reference?.source : undefined,
    indexSignatures: indexSignaturesOf(members, writer),
  };
}
