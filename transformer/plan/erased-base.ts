import { idOfName, type Checker, type Property } from "../compiler/checker.js";
import { quoted, refuse } from "../errors.js";
import { accessedName, isAccess } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { declarationOf, freeReferences } from "../syntax/scope.js";
import { descendants, receiverScopeOf } from "../syntax/walk.js";
import { planContribution } from "./contribution.js";
import type { Offer } from "./fluent.js";
import type { ClassPlan, Contribution, SuperUse } from "./plan.js";
import type { Request } from "./request.js";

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
function checkNotHidden(access: Node, { call, hooks, members }: Contribution): void {
  const converts = members.some(({ action }) => action.kind !== "forward" || (action.wrap ?? action.unwrap));
  const names = [
    ...(converts ? hooks.flatMap((hook) => freeReferences(hook.node).map((reference) => reference.value)) : []),
    ...members.flatMap(({ key }) => (key.symbol && key.symbol.from !== "module" ? [key.symbol.root] : [])),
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

/** What has to change in a class once its `extends delegateTo(…)` is gone. */
export function planErasedBase(
  owner: Node,
  base: Node,
  request: Request,
  offer: Offer,
  checker: Checker,
): ClassPlan["erasedBase"] {
  const users = descendants(owner, (node) => node.source.includes("super"))
    .filter((node) => {
      const scope = node.is("SuperKeyword") ? receiverScopeOf(node) : undefined;
      return scope?.parent === owner && !scope.is("ClassStaticBlockDeclaration") && !scope.modifier("StaticKeyword");
    })
    .map((keyword) => keyword.parent!);
  const superUses = users.filter(isAccess).flatMap((access): SuperUse[] => {
    const { reached, isComputed } = membersReached(access, request, checker);
    // What `T` lacks comes from `Object.prototype`, with or without the clause.
    if (reached.length === 0) return [];
    const contribution = planContribution(request, reached, offer, checker);
    checkNotHidden(access, contribution);
    return [{ access, contribution, isComputed }];
  });
  return { clause: base.parent!, superCalls: users.filter((user) => user.is("CallExpression")), superUses };
}
