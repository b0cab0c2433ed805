// A class's type comes from its merged interface and its base, and the compiler checks neither against the markers.
import type { Checker, Property, Type } from "../../compiler/checker.js";
import type { ClassMembers } from "../classes/class-members.js";
import type { Draft, DraftContribution } from "../draft.js";
import { lastResultsOf } from "../forwarding/each.js";
import { resultsOf, signaturesOfMember } from "../members/forms.js";
import { isCall, kindOf } from "../members/kinds.js";
import type { Collect } from "../plan.js";
import {
  allowsAbsence,
  alternativesOf,
  fits,
  hasSignatures,
  indexOf,
  isGeneric,
  isNullable,
  isPlainPromise,
  isPublic,
  isUnknowable,
  isVoid,
  publicMembersOf,
} from "../members/types.js";
import { dropsArguments, mentionsThis, takesTooMuch } from "./class-inputs.js";
import type { Report } from "./report.js";

/** Whether a type allows an array of these values. */
function allowsList(values: readonly Type[], promised: Type, checker: Checker, hasGaps = false): boolean {
  return alternativesOf(promised, checker).some((part) => {
    if (isUnknowable(part, checker) || (checker.propertiesOf(part).size === 0 && checker.kindOf(part) === "object"))
      return true;
    const isList =
      checker.kindOf(part) === "object" &&
      [...checker.propertiesOf(part).values()].some(({ name }) => name === "[iterator]");
    const item = isList ? (indexOf(part, "number", checker)?.value ?? checker.typeArgumentsOf(part)[0]) : undefined;
    return (
      item !== undefined &&
      (!hasGaps || allowsAbsence(item, "undefined", checker)) &&
      values.every((value) => fits(value, item, checker))
    );
  });
}

function allowsCollected(collect: Collect, method: Property, promised: Type, checker: Checker): boolean {
  const parts = alternativesOf(promised, checker);
  if (parts.some((part) => isUnknowable(part, checker) || checker.kindOf(part) === "void")) return true;
  if (collect === "nothing") return parts.some((part) => isVoid(part, checker));
  // Each signature of a generic method has type parameters of its own, which cannot be compared.
  const results = signaturesOfMember(method, checker).some(isGeneric) ? [] : lastResultsOf(method, checker);
  const hasGaps = isNullable(method.type, checker);
  if (collect === "values") return allowsList(results, promised, checker, hasGaps);
  const awaited = results.flatMap((result) => (isPlainPromise(result, checker) ? checker.typeArgumentsOf(result) : []));
  return parts.some((part) => {
    const [value] = isPlainPromise(part, checker) ? checker.typeArgumentsOf(part) : [];
    return (
      value &&
      (isVoid(value, checker) ||
        isUnknowable(value, checker) ||
        (collect === "promises" && allowsList(awaited, value, checker, hasGaps)))
    );
  });
}

function keepsPromise(draft: Draft, promised: Property, owner: ClassMembers, hasSureTarget: boolean): boolean {
  const { checker } = owner;
  const { property, counterpart, form, action, fallback } = draft;
  if (action.kind === "each") {
    if (form.kind === "property") return allowsList([property.type], promised.type, checker);
    const results = lastResultsOf(promised, checker);
    return results.length > 0
      ? results.every((result) => allowsCollected(action.collect, property, result, checker))
      : isUnknowable(promised.type, checker);
  }
  if (promised.type === property.type) return true;
  const isOfClass = (type: Type): boolean => type === owner.type || checker.typeArgumentsOf(type)[0] === owner.type;
  const isSameDeclaration = promised.declarations.some((each) => property.declarations.includes(each));
  if (isCall(draft.kind) && resultsOf(promised, checker).some(isOfClass) && action.kind === "forward" && !action.wrap)
    return Boolean(action.fluent) || Boolean(action.fluentLater) || fits(property.type, promised.type, checker);
  const isAlwaysThere = (fallback !== undefined && fallback !== "inheritedIfAny") || action.kind === "handlers";
  const converts = action.kind === "forward" && Boolean(action.wrap ?? action.unwrap);
  // The class may promise what the target has, where that says more than `T` does.
  const losesMembers = form.kind === "method" && kindOf(promised, checker) === "functionWithMembers";
  const given = [property, ...(counterpart && hasSureTarget && !converts && !losesMembers ? [counterpart] : [])];
  if (
    given.some(({ type }) =>
      fits(isAlwaysThere && property.optional ? checker.nonNullable(type) : type, promised.type, checker),
    )
  )
    return true;
  // One declaration that names `this` has a type for each class that it is read from.
  if (!isSameDeclaration) return false;
  if (promised.declarations.some((each) => mentionsThis(each.child("type")))) return true;
  const [signature, other] = [property, promised].map((each) => signaturesOfMember(each, checker).at(-1));
  return (
    promised.declarations.some((each) => each.list("parameters").some(mentionsThis)) &&
    (!signature || !other || isGeneric(signature) || fits(signature.result, other.result, checker))
  );
}

function losesWrites({ form, action }: Draft, promised: Property, checker: Checker): boolean {
  if (promised.readonly) return false;
  if (form.kind !== "method") return !form.writable;
  return (
    action.kind === "forward" &&
    ["callback", "property"].includes(kindOf(promised, checker)) &&
    !isUnknowable(promised.type, checker)
  );
}

/** One marker's members, beside the class's own idea of them. */
export function compareClass(owner: ClassMembers, { members, target }: DraftContribution, report: Report): void {
  const { checker } = owner;
  const isPrivate = ({ key }: Draft): boolean =>
    owner.inherited(key.id)?.declarations.some((each) => each.modifier("PrivateKeyword")) === true;
  report(
    "private-override",
    members.filter(isPrivate).map(({ key }) => key),
    (names) => `The forwarder of ${names} replaces a private member of the base class.`,
  );

  // In an `extends` clause the class's type is `T` itself, unless an interface is merged with it.
  if (!owner.baseType && !owner.isMerged) return;
  const pairs = members
    .filter((draft) => !isPrivate(draft))
    .flatMap((draft) => {
      const promised = owner.all.get(draft.key.id);
      return promised ? [{ name: promised.name, draft, promised }] : [];
    });
  checker.prefetch?.properties(pairs.map(({ promised }) => promised));
  const fix = pairs[0]?.draft.action.kind === "each" ? "Make the interface extend `Each<T>`." : undefined;
  const unlike = pairs.filter(
    ({ draft, promised }) =>
      !keepsPromise(draft, promised, owner, !target?.optional) ||
      dropsArguments(draft, promised, checker) ||
      takesTooMuch(draft, promised, checker),
  );
  report(
    "interface-mismatch",
    unlike,
    (names) => {
      const { name, draft, promised } = unlike[0]!;
      const given = `${draft.action.kind === "each" ? "collects" : "gives"} \`${checker.print(draft.property.type)}\``;
      return `The class's type and the marker differ in ${names}: the class has ${name} as \`${checker.print(promised.type)}\`, and the marker ${given}.`;
    },
    fix,
  );
  const unwritable = pairs.filter((pair) => !unlike.includes(pair) && losesWrites(pair.draft, pair.promised, checker));
  report(
    "interface-mismatch",
    unwritable,
    (names) => `The class's type lets ${names} be written, and no write reaches the target.`,
    fix ?? "Make it `readonly` in both, or in neither.",
  );
}

/** What the class's type has that no marker is asked for. */
export function compareWithBase(owner: ClassMembers, generated: readonly Draft[], report: Report): void {
  const { checker, node, type, baseType } = owner;
  if (hasSignatures(type, checker) && !(baseType && hasSignatures(baseType, checker))) {
    report(
      "not-provided",
      [{ name: node.child("name")?.value ?? "class" }],
      (name) => `The type of ${name} has a call or construct signature, and an instance of a class is not a function.`,
      "Leave the signatures out with `Named<T>`, or use the marker as an expression.",
    );
  }
  if (!owner.isMerged || !baseType || node.modifier("AbstractKeyword")) return;
  const provided = new Set(generated.map(({ key }) => key.id));
  const abstract = publicMembersOf(type, checker).filter(({ id, optional }) => {
    const inherited = owner.inherited(id);
    return (
      !optional &&
      !provided.has(id) &&
      !owner.declares(id) &&
      inherited &&
      isPublic(inherited) &&
      owner.residenceOf(inherited) === "abstract"
    );
  });
  report(
    "interface-mismatch",
    abstract,
    (names) => `The interface of this class promises ${names}, which is only abstract in the base class.`,
    "Add the member to a marker or to the class.",
  );
}
