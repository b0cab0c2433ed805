import { idOfName, type Checker, type Property } from "../../compiler/checker.js";
import { quoted, refuse } from "../../errors.js";
import { accessedName, isAccess, isEffect } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { declarationOf, freeReferences } from "../../syntax/scope.js";
import { descendants, isFunction, isParameterProperty, receiverScopeOf, referencesIn } from "../../syntax/walk.js";
import type { Context } from "../context.js";
import { planContribution } from "../contribution.js";
import type { Offer } from "../forwarding/fluent.js";
import type { Contribution, ErasedBase, SuperUse } from "../plan.js";
import type { Request } from "../marker/request.js";

/** The members that `super.m` or `super[key]` may mean. */
function membersReached(
  access: Node,
  { properties }: Request,
  checker: Checker,
): { reached: readonly Property[]; isComputed: boolean } {
  const name = accessedName(access);
  if (name !== undefined) return { reached: properties.filter(({ id }) => id === idOfName(name)), isComputed: false };
  const keyType = checker.typeAt(access.get("argumentExpression"));
  const bySymbol = properties.filter((property) => property.keyKind === "symbol" && property.keyType === keyType);
  return bySymbol.length > 0 ? { reached: bySymbol, isComputed: false } : { reached: properties, isComputed: true };
}

/** The forwarder's code goes into the user's own method, where a local could hide a name that it needs. */
function checkNotHidden(access: Node, { call, hooks, members, leading = [] }: Contribution): void {
  const converts = members.some(({ action }) => action.kind !== "forward" || (action.wrap ?? action.unwrap));
  const names = [
    ...leading.flatMap((each) => (each.kind === "place" ? freeReferences(each.node).map(({ value }) => value) : [])),
    ...(converts ? hooks.flatMap((hook) => freeReferences(hook.node).map((reference) => reference.value)) : []),
    ...members.flatMap(({ key }) =>
      key.symbol?.from === "scope" || key.symbol?.from === "global" ? [key.symbol.root] : [],
    ),
  ];
  const hidden = names.filter((name) => {
    const declaration = declarationOf(name, access);
    return declaration !== declarationOf(name, call);
  });
  if (hidden.length > 0)
    refuse(
      "conflict",
      access,
      `The marker needs ${quoted(hidden)} here, and a local name hides it.`,
      "Rename the local.",
    );
}

/** A class with no base sets its fields before its constructor starts, and one with a base when `super()` returns. */
function runsCodeBeforeFields(owner: Node): boolean {
  const members = owner.list("members");
  const constructor = members.find((member) => member.is("Constructor") && member.child("body"));
  if (!constructor) return false;
  const parameters = constructor.list("parameters");
  const fields = members.filter((member) => member.is("PropertyDeclaration") && !member.modifier("StaticKeyword"));
  const startsWithSuper = /^super\s*\(\s*\);?$/.test(constructor.get("body").list("statements")[0]?.source ?? "");
  if (!startsWithSuper) return fields.length > 0 || parameters.some(isParameterProperty);
  const hasEffects = (node: Node): boolean => descendants(node, (each) => !isFunction(each)).some(isEffect);
  const [defaults, values] = [parameters, fields].map((list) =>
    list.flatMap((each) => each.child("initializer") ?? []),
  ) as [Node[], Node[]];
  const readsState = (node: Node): boolean => referencesIn(node).length > 0;
  return defaults.some(readsState) && values.some(readsState) && [...defaults, ...values].some(hasEffects);
}

/** What has to change in a class once its `extends delegateTo(…)` is gone. */
export function planErasedBase(owner: Node, base: Node, request: Request, offer: Offer, context: Context): ErasedBase {
  const users = descendants(owner, (node) => node.source.includes("super"))
    .filter((node) => {
      const scope = node.is("SuperKeyword") ? receiverScopeOf(node) : undefined;
      return scope?.parent === owner && !scope.is("ClassStaticBlockDeclaration") && !scope.modifier("StaticKeyword");
    })
    .map((keyword) => keyword.parent!);
  const superUses = users.filter(isAccess).flatMap((access): SuperUse[] => {
    const { reached, isComputed } = membersReached(access, request, context.checker);
    // What `T` lacks comes from `Object.prototype`, with or without the clause.
    if (reached.length === 0) return [];
    const contribution = planContribution(request, reached, offer, context);
    if (contribution.members.length === 0) return [];
    checkNotHidden(access, contribution);
    return [{ access, contribution, isComputed }];
  });
  return {
    clause: base.parent!,
    staysDerived: runsCodeBeforeFields(owner),
    superCalls: users.filter((user) => user.is("CallExpression")),
    superUses,
  };
}
