// The type of a generated object, which is the one that its marker had.
import type { Contribution, Hook, Member, ObjectPlan, Target } from "../../plan/plan.js";
import { asOperand, helperType } from "../../plan/typing/type-text.js";
import type { MarkerTypes } from "../../plan/typing/types-plan.js";
import type { Node } from "../../syntax/node.js";
import { isFunction, parametersOf } from "../../syntax/walk.js";
import { choose, chooseOrAny, hole, join, js, operand, propertyName, type Code } from "../code.js";
import type { FileScope } from "../file-scope.js";

/** `ofTarget` is the target's type, for a `T` that was inferred from it and cannot be named. */
export function wrapperTypeOf({ face, helpers }: MarkerTypes, ofTarget?: string, isOperand = true): Code {
  const wrapped = (type: string): string => helpers.reduce((inner, helper) => helperType(helper, inner), type);
  const texts = [face, helpers.includes("Each") ? undefined : ofTarget].filter((text) => text !== undefined);
  return chooseOrAny([...texts.map((text) => (helpers.length === 0 && isOperand ? asOperand(text) : wrapped(text)))]);
}

/** `typeof target`, if the code is a name. */
export function typeOfName(code: Code): string | undefined {
  return typeof code === "string" && /^[\w$.]+$/.test(code) ? `typeof ${code}` : undefined;
}

/** `ofTargets` has the type of each marker's target, in order. */
export function objectTypeOf(plan: ObjectPlan, ofTargets: readonly (string | undefined)[], file: FileScope): Code {
  const { markers, literals } = file.types!;
  const contributions = plan.parts.flatMap((part) => (part.kind === "marker" ? [part.contribution] : []));
  const typeOf = (each: Contribution, isOperand: boolean): Code =>
    wrapperTypeOf(markers.get(each.call)!, ofTargets[contributions.indexOf(each)], isOperand);
  const literal = literals.get(plan);
  if (!literal || literal.isFace) {
    const type = typeOf(contributions[0]!, false);
    if (!markers.get(contributions[0]!.call)!.hasClassMembers) return type;
    // A spread leaves a class's methods out of its type, unless another type lists their names.
    const operand = typeOf(contributions[0]!, true);
    const choice = choose([type, js`${operand} & Readonly<Partial<Record<keyof ${operand}, unknown>>>`]);
    file.edits.remedies.push({ decision: choice.decision, kind: "use" });
    return choice;
  }
  if (literal.union) return chooseOrAny([literal.union.type]);
  const faces = contributions.map((each) => {
    const keys = literal.omitted.get(each)!;
    return keys.length > 0 ? js`Omit<${typeOf(each, false)}, ${keys.join(" | ")}>` : typeOf(each, true);
  });
  const others = literal.others.map(({ head, type }) => js`${head}: ${chooseOrAny([type])}`);
  return chooseOrAny([
    join([...faces, ...literal.generics, ...(others.length > 0 ? [js`{ ${join(others, "; ")} }`] : [])], " & "),
  ]);
}

/** The annotation of a marker's target, where its expression takes types from there, as `new Map()` does. */
export function targetTypeOf({ face, helpers, typesTarget }: MarkerTypes): string | undefined {
  if (!typesTarget) return undefined;
  return helpers.includes("Each") ? `Iterable<${face}>` : face;
}

/** A hook that is called, or the literal that holds it, with the types that the marker gave its parameters. */
export function withHookType(node: Node, hook: Hook, file: FileScope): Code | undefined {
  const type = file.types?.hookHolders.get(hook.holder);
  const isUntyped = (each: Node): boolean =>
    isFunction(each) && parametersOf(each).some((parameter) => !parameter.child("type"));
  if (!type || !(node === hook.holder || isUntyped(node))) return undefined;
  const wanted = node === hook.holder ? type : `${type}[${JSON.stringify(hook.name)}]`;
  return js`(${node === hook.holder ? hole(node) : operand(node)}${choose([` satisfies ${wanted}`, ""])})`;
}

/** `(this as unknown as { url: URL })`, for a member of a prototype, whose heirs hold its target. */
export function receiverOf({ steps }: Extract<Target, { kind: "path" }>, type: string): string {
  const holder = steps.reduceRight(
    (inner, { name, nullable }) => `{ ${propertyName(name)}${nullable ? "?" : ""}: ${inner} }`,
    type,
  );
  return `(this as unknown as ${holder})`;
}

/** What a wrapper keeps for a member. Where that is `unknown`, whoever reads it says what it is. */
export function memoryTypeOf(member: Member, canChange: boolean, file: FileScope): Code {
  const { form, action } = member;
  if (form.kind === "function") return "{ target: unknown; method: unknown; forwarder: unknown } | undefined";
  const written = action.kind === "nested" ? file.types?.members.get(member)?.type : undefined;
  const object = choose([written, "unknown"]);
  if (action.kind === "deep" ? action.isPinned : canChange)
    return js`{ target: unknown; object: ${object} } | undefined`;
  return written ? [object, " | undefined"] : "unknown";
}
