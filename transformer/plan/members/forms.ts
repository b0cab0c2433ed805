import type { Checker, Parameter, Property, Signature, Type } from "../../compiler/checker.js";
import { isCall, presentTypesOf, type MemberKind } from "./kinds.js";
import type { CallShape, Form } from "../plan.js";
import { alternativesOf, isPlainPromise, isThenable, isUnknowable } from "./types.js";

/** A signature's parameters, with a rest parameter of a tuple type spelt out. */
export function parametersOfSignature(signature: Signature, checker: Checker): readonly Parameter[] {
  return signature.parameters.flatMap(
    (parameter) => (parameter.rest && checker.tupleElementsOf(parameter.type)) || [parameter],
  );
}

export function requiredOf(parameters: readonly Parameter[]): readonly Parameter[] {
  const end = parameters.findIndex((parameter) => parameter.optional || parameter.rest);
  return end < 0 ? parameters : parameters.slice(0, end);
}

/** The call signatures of a member, of each alternative if it is a union. */
export function signaturesOfMember(property: Property, checker: Checker): readonly Signature[] {
  return presentTypesOf(property, checker).flatMap((part) => checker.signaturesOf(part));
}

/** All that a call of a member may give. */
export function resultsOf(property: Property, checker: Checker): Type[] {
  return signaturesOfMember(property, checker).flatMap(({ result }) => alternativesOf(result, checker));
}

function promiseKindOf(results: readonly Type[], checker: Checker): CallShape["promise"] {
  if (results.length > 0 && results.every((part) => isPlainPromise(part, checker))) return "always";
  return results.some((part) => isPlainPromise(part, checker) || isUnknowable(part, checker)) ? "maybe" : "never";
}

export function shapeOf(property: Property, checker: Checker): CallShape {
  const lists = signaturesOfMember(property, checker).map((signature) => parametersOfSignature(signature, checker));
  const required = lists.map(requiredOf);
  const shortest = required.reduce((best, list) => (list.length < best.length ? list : best), required[0] ?? []);
  const results = resultsOf(property, checker);
  // What stands for a type parameter may take more than its constraint does.
  const isGeneric = alternativesOf(property.type, checker)
    .flatMap((part) => checker.partsOf(part))
    .some((part) => checker.kindOf(part) === "generic");
  return {
    parameters: shortest.map((parameter) => parameter.name),
    open: lists.length !== 1 || shortest.length !== lists[0]?.length || isGeneric,
    promise: promiseKindOf(results, checker),
  };
}

/** Whether a member is typed as giving a thenable that is not a plain `Promise`. */
export function givesThenable(property: Property, checker: Checker): boolean {
  return resultsOf(property, checker)
    .map((part) => (checker.kindOf(part) === "generic" ? checker.apparent(part) : part))
    .some((part) => !isPlainPromise(part, checker) && isThenable(part, checker));
}

export function propertyForm(property: Property): Form {
  return { kind: "property", readable: true, writable: !property.readonly };
}

/** How a member that forwards is declared while no hook sees its calls. */
export function formOf(kind: MemberKind, property: Property, checker: Checker): Form {
  if (kind === "property" || kind === "functionWithMembers") return propertyForm(property);
  const shape = shapeOf(property, checker);
  if (kind === "method") return { kind, shape };
  return {
    kind: "function",
    shape,
    writable: !property.readonly,
    keepsAssigned: isCall(kind) && kind !== "optionalMethod",
  };
}
