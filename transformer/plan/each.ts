import { idOfName, type Checker, type Property, type Type } from "../compiler/checker.js";
import { refuse } from "../errors.js";
import { Counterparts } from "./counterparts.js";
import { formOf, signaturesOfMember } from "./forms.js";
import { keyOf } from "./keys.js";
import type { Collect, Member } from "./plan.js";
import type { Request } from "./request.js";
import { alternativesOf, indexOf, isNullable, isPlainPromise, presentType } from "./types.js";

function isVoid(type: Type | undefined, checker: Checker): boolean {
  return (
    type !== undefined &&
    alternativesOf(type, checker).every((part) => ["void", "undefined", "never"].includes(checker.kindOf(part)))
  );
}

/** Follows the type `Each`, which sees the last overload. */
function collectOf(method: Property, checker: Checker): Collect {
  const { result } = signaturesOfMember(method, checker).at(-1)!;
  if (isVoid(result, checker)) return "nothing";
  const parts = alternativesOf(result, checker);
  const isPromise = (part: Type): boolean =>
    isPlainPromise(part, checker) || ["then", "catch"].every((name) => checker.propertiesOf(part).has(idOfName(name)));
  if (!parts.every(isPromise)) return "values";
  return parts.every((part) => isVoid(checker.typeArgumentsOf(part)[0], checker)) ? "completions" : "promises";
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
  if (target!.target.kind === "value" && members.has(idOfName("next"))) {
    refuse(
      "bad-target",
      marker.call,
      `The targets are gone through at each access, and an iterator (${printed}) would be empty the second time.`,
      "Spread it into an array.",
    );
  }
}

export function planEach(request: Request, properties: readonly Property[], checker: Checker): Member[] {
  const { call } = request.marker;
  checkTargets(request, checker);
  const known = indexOf(presentType(request.target!.type, checker), "number", checker)?.value;
  const element = known && checker.kindOf(known) !== "never" ? known : request.face;
  if (isNullable(element, checker))
    refuse("nullable-target", call, "Some of the targets may be absent.", "Filter them out first.");
  const counterparts = new Counterparts(element, checker);
  const members = properties.map((property): Member => {
    const key = keyOf(property, call, checker);
    const form = formOf(property, checker);
    counterparts.claim(property, key, {});
    if (form.kind === "method") {
      const collect = collectOf(property, checker);
      const promise = collect === "promises" || collect === "completions" ? "always" : "never";
      return {
        key,
        form: { kind: "method", shape: { ...form.shape, promise } },
        action: { kind: "each", collect },
        layers: [],
      };
    }
    const collect = form.kind === "optionalMethod" ? "boundMethods" : "values";
    return {
      key,
      form: { kind: "property", readable: true, writable: false },
      action: { kind: "each", collect },
      layers: [],
    };
  });
  counterparts.check(call);
  return members;
}
