import { idOfName, type Checker, type Property, type Type } from "../../compiler/checker.js";
import { refuse } from "../../errors.js";
import type { Context } from "../context.js";
import { Counterparts } from "./counterparts.js";
import type { Draft } from "../draft.js";
import { resultsOf, shapeOf, signaturesOfMember } from "../members/forms.js";
import { keyOf } from "../members/keys.js";
import { isCall, kindOf, presentTypesOf } from "../members/kinds.js";
import type { Collect } from "../plan.js";
import type { Request } from "../marker/request.js";
import {
  alternativesOf,
  indexOf,
  isLibrary,
  isNullable,
  isPlainPromise,
  isVoid,
  presentType,
} from "../members/types.js";

/** What `Each` takes a call to give: it sees the last overload. */
export function lastResultsOf(method: Property, checker: Checker): Type[] {
  return presentTypesOf(method, checker).flatMap((type) => checker.signaturesOf(type).at(-1)?.result ?? []);
}

/** Whether a type is a `Promise` to the compiler, which asks for more than `then` and `catch`. */
function isPromise(type: Type, checker: Checker): boolean {
  if (isPlainPromise(type, checker)) return true;
  const members = checker.propertiesOf(type);
  const rescue = members.has(idOfName("then")) ? members.get(idOfName("catch")) : undefined;
  if (!rescue) return false;
  return (
    rescue.declarations.some((each) => isLibrary(each)) ||
    [...members.values()].some(({ name }) => name === "[toStringTag]")
  );
}

/** A subclass may have other type parameters than `Promise`, so its `then` tells. */
function fulfilledTypeOf(promise: Type, checker: Checker): Type | undefined {
  if (isPlainPromise(promise, checker)) return checker.typeArgumentsOf(promise)[0];
  const [then] = signaturesOfMember(checker.propertiesOf(promise).get(idOfName("then"))!, checker);
  const callback = then?.parameters[0]?.type;
  return callback && checker.signaturesOf(checker.nonNullable(callback))[0]?.parameters[0]?.type;
}

function collectOfPart(method: Property, checker: Checker): Collect {
  const results = lastResultsOf(method, checker);
  if (results.every((result) => isVoid(result, checker))) return "nothing";
  const parts = results.flatMap((result) => alternativesOf(result, checker));
  if (!parts.every((part) => isPromise(part, checker))) return "values";
  return parts.every((part) => isVoid(fulfilledTypeOf(part, checker), checker)) ? "completions" : "promises";
}

/** `Each` of a union is a union, and awaiting it has to wait for whichever targets give promises. */
function collectOf({ id }: Property, face: Type, checker: Checker): Collect {
  const collects = alternativesOf(face, checker).flatMap((part) => {
    const method = checker.propertiesOf(checker.apparent(part)).get(id);
    return method ? [collectOfPart(method, checker)] : [];
  });
  const hasValues = collects.includes("values") || collects.includes("promises");
  if (collects.includes("promises") || collects.includes("completions")) return hasValues ? "promises" : "completions";
  return hasValues ? "values" : "nothing";
}

/** A collection may have a `next` of its own, which does not give `{ done, value }`. */
export function isIterator(type: Type, checker: Checker): boolean {
  const next = checker.propertiesOf(presentType(type, checker)).get(idOfName("next"));
  const isStep = (result: Type): boolean =>
    ["done", "value"].every((name) => checker.propertiesOf(result).has(idOfName(name)));
  return next !== undefined && resultsOf(next, checker).some(isStep);
}

function checkTargets({ marker, target }: Request, checker: Checker): void {
  const type = presentType(target!.type, checker);
  if (checker.kindOf(type) === "any") return;
  const members = checker.propertiesOf(type);
  const printed = `\`${checker.print(target!.type)}\``;
  if (![...members.values()].some(({ name }) => name === "[iterator]") && !indexOf(type, "number", checker)) {
    refuse(
      "bad-target",
      marker.call,
      `The targets, of type ${printed}, are not iterable.`,
      "Pass an array or a `Set`.",
    );
  }
  if (target!.target.kind === "value" && isIterator(type, checker)) {
    refuse(
      "bad-target",
      marker.call,
      `The targets are gone through at each access, and an iterator (${printed}) would be empty the second time.`,
      "Spread it into an array.",
    );
  }
}

export function planEach(request: Request, properties: readonly Property[], context: Context): Draft[] {
  const { checker } = context;
  const { call } = request.marker;
  checkTargets(request, checker);
  const known = indexOf(presentType(request.target!.type, checker), "number", checker)?.value;
  const element = known && checker.kindOf(known) !== "never" ? known : request.face;
  if (isNullable(element, checker))
    refuse("nullable-target", call, "Some of the targets may be absent.", "Filter them out first.");
  const counterparts = new Counterparts(element, checker);
  const members = properties.flatMap((property): Draft[] => {
    const key = keyOf(property, call, context);
    if (!key) return [];
    counterparts.claim(property, key, {});
    const draft = { key, layers: [], property };
    if (!isCall(kindOf(property, checker))) {
      const action = { kind: "each", collect: "values", optional: false } as const;
      return [{ ...draft, kind: "property", form: { kind: "property", readable: true, writable: false }, action }];
    }
    const collect = collectOf(property, request.face, checker);
    const promise = collect === "promises" || collect === "completions" ? "always" : "never";
    const form = { kind: "method", shape: { ...shapeOf(property, checker), promise } } as const;
    return [{ ...draft, kind: "method", form, action: { kind: "each", collect, optional: property.optional } }];
  });
  counterparts.check(call);
  return members;
}
