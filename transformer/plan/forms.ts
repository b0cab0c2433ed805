import type { Checker, Parameter, Property, Signature, Type } from "../compiler/checker.js";
import type { CallShape, Form } from "./plan.js";
import { alternativesOf, isAbsent, isNullable, isPlainPromise, presentType } from "./types.js";

/** A signature's parameters, with a rest parameter of a tuple type spelt out. */
export function parametersOfSignature(signature: Signature, checker: Checker): readonly Parameter[] {
  return signature.parameters.flatMap(
    (parameter) => (parameter.rest && checker.tupleElementsOf(parameter.type)) || [parameter],
  );
}

function promiseKindOf(results: readonly Type[], checker: Checker): CallShape["promise"] {
  const parts = results.flatMap((result) => alternativesOf(result, checker));
  if (parts.length > 0 && parts.every((part) => isPlainPromise(part, checker))) return "always";
  const mayBePromise = (part: Type): boolean =>
    isPlainPromise(part, checker) || ["any", "unknown", "generic"].includes(checker.kindOf(part));
  return parts.some(mayBePromise) ? "maybe" : "never";
}

function shapeOf(signatures: readonly Signature[], checker: Checker): CallShape {
  const lists = signatures.map((signature) => parametersOfSignature(signature, checker));
  const required = lists.map((list) => {
    const end = list.findIndex((parameter) => parameter.optional || parameter.rest);
    return end < 0 ? list : list.slice(0, end);
  });
  const shortest = required.reduce((best, list) => (list.length < best.length ? list : best), required[0] ?? []);
  return {
    parameters: shortest.map((parameter) => parameter.name),
    open: lists.length !== 1 || shortest.length !== lists[0]?.length,
    promise: promiseKindOf(
      signatures.map((signature) => signature.result),
      checker,
    ),
  };
}

export function isDeclaredAsMethod(property: Property): boolean {
  return property.declarations.some((declaration) => declaration.is("MethodSignature", "MethodDeclaration"));
}

/** The call signatures of a member, of each alternative if it is a union. */
export function signaturesOfMember(property: Property, checker: Checker): readonly Signature[] {
  return alternativesOf(presentType(property.type, checker), checker).flatMap((part) => checker.signaturesOf(part));
}

/** A class, or a function with members of its own, is more than a forwarder could stand for. */
function isPlainFunction(property: Property, checker: Checker): boolean {
  const isMethod = isDeclaredAsMethod(property);
  return alternativesOf(presentType(property.type, checker), checker).every(
    (part) =>
      ["object", "intersection"].includes(checker.kindOf(part)) &&
      checker.signaturesOf(part).length > 0 &&
      (isMethod || (!checker.isConstructor(part) && checker.propertiesOf(part).size === 0)),
  );
}

/** Whether a member is a method or a property. `counterpart` tells, where a mapped type has lost the declaration. */
export function formOf(property: Property, checker: Checker, counterpart?: Property): Form {
  if (!isAbsent(property.type, checker) && isPlainFunction(property, checker)) {
    const shape = shapeOf(signaturesOfMember(property, checker), checker);
    if (!property.optional && !isNullable(property.type, checker)) return { kind: "method", shape };
    const declared = property.declarations.length > 0 ? property : counterpart;
    if (declared && isDeclaredAsMethod(declared))
      return { kind: "optionalMethod", shape, writable: !property.readonly };
  }
  return { kind: "property", readable: true, writable: !property.readonly };
}
