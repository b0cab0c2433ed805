// What a class's type lets its callers hand in. The compiler compares a method's parameters and a property's writes loosely.
import type { Checker, Property, Signature, Type } from "../../compiler/checker.js";
import type { Node } from "../../syntax/node.js";
import type { Draft } from "../draft.js";
import { argumentAt } from "../forwarding/wrap-unwrap.js";
import { parametersOfSignature, signaturesOfMember } from "../members/forms.js";
import { fits, isGeneric, isUnknowable } from "../members/types.js";

export function mentionsThis(written: Node | undefined): boolean {
  return /\bthis\b/.test(written?.source ?? "");
}

/** Whether callers may pass an argument that the forwarder drops. */
export function dropsArguments({ form }: Draft, promised: Property, checker: Checker): boolean {
  if (form.kind === "property" || form.shape.open) return false;
  return signaturesOfMember(promised, checker).some((signature) => {
    const parameters = parametersOfSignature(signature, checker);
    return parameters.length > form.shape.parameters.length || parameters.some(({ rest }) => rest);
  });
}

function takesArguments(promised: Signature, offered: Signature, checker: Checker): boolean {
  if (isGeneric(promised) || isGeneric(offered)) return true;
  const [given, taken] = [promised, offered].map((each) => parametersOfSignature(each, checker));
  return given!.every((_, position) => {
    const [argument, parameter] = [given!, taken!].map((list) => argumentAt(list, position, checker));
    if (!parameter) return true;
    const type = argument!.optional && parameter.optional ? checker.nonNullable(argument!.type) : argument!.type;
    return fits(type, parameter.type, checker);
  });
}

function writtenTypesOf({ type, declarations }: Property, checker: Checker): Type[] {
  const setters = declarations.filter((each) => each.is("SetAccessor"));
  return [
    type,
    ...setters.flatMap((each) => each.list("parameters")[0]?.child("type") ?? []).map((each) => checker.typeAt(each)),
  ];
}

/** Whether callers may pass or assign a value that neither `T` nor the target takes. */
export function takesTooMuch(draft: Draft, promised: Property, checker: Checker): boolean {
  const { property, counterpart, form, action } = draft;
  const { type, declarations } = promised;
  if (type === property.type || isUnknowable(type, checker)) return false;
  // `this` has a type for each class that the member is read from.
  if (
    declarations.some((each) =>
      [each.child("type"), ...each.list("parameters")].some((part) => mentionsThis(part) && !part!.is("ThisType")),
    )
  )
    return false;
  const converts = action.kind === "forward" && Boolean(action.unwrap ?? action.leads);
  const takers = [property, ...(counterpart && !converts ? [counterpart] : [])];
  if (form.kind === "property") {
    if (promised.readonly || !form.writable || declarations.some((each) => mentionsThis(each.child("type"))))
      return false;
    const written = promised.optional ? checker.nonNullable(type) : type;
    return !takers.flatMap((each) => writtenTypesOf(each, checker)).some((taken) => fits(written, taken, checker));
  }
  const offered = takers.flatMap((each) => signaturesOfMember(each, checker));
  // Several overloads may together take what one signature does.
  if (offered.length > takers.length) return false;
  return !signaturesOfMember(promised, checker).every((one) =>
    offered.some((other) => takesArguments(one, other, checker)),
  );
}
