import { idOfName, type Checker, type Property } from "../../compiler/checker.js";
import { excerpt, refuse } from "../../errors.js";
import type { Node } from "../../syntax/node.js";
import type { Context } from "../context.js";
import type { Draft } from "../draft.js";
import { formOf } from "../members/forms.js";
import { keyOf } from "../members/keys.js";
import { kindOf } from "../members/kinds.js";
import { inDeclarationOrder } from "../members/order.js";
import type { Request } from "../marker/request.js";
import { isPublic, presentType } from "../members/types.js";

/** The instance members of the class that `instanceOf` names. */
export function membersOfClass(instanceOf: Node, checker: Checker): Property[] {
  const type = presentType(checker.typeAt(instanceOf), checker);
  const prototype = checker.propertiesOf(type).get(idOfName("prototype"));
  if (!prototype && !checker.isConstructor(type) && checker.kindOf(type) !== "any")
    refuse(
      "bad-option",
      instanceOf,
      `\`instanceOf\` must be a class, and ${excerpt(instanceOf)} is not one.`,
      "Name the class itself.",
    );
  return prototype ? [...checker.propertiesOf(prototype.type).values()] : [];
}

/** The class's own code reads private and protected members of whatever passes for an instance, so those are forwarded. */
export function planHidden(request: Request, members: readonly Property[], context: Context): Draft[] {
  const { checker } = context;
  const { marker, target } = request;
  const isUntyped = checker.kindOf(target!.type) === "any";
  // A target that is typed by an interface does not show them, and may still be an instance.
  const hidden = members.filter((each) => each.keyKind !== "private" && !isPublic(each));
  const onTarget = checker.propertiesOf(presentType(target!.type, checker));
  return inDeclarationOrder(hidden, marker.call).flatMap((property): Draft[] => {
    const key = keyOf(property, marker.call, context);
    const kind = kindOf(property, checker);
    const form = formOf(kind, property, checker);
    // Where the target may not have a method, the wrapper is better off with the one that it inherits.
    if (!key || (form.kind === "method" && !isUntyped && !onTarget.has(property.id))) return [];
    return [{ key, form, action: { kind: "forward", key }, layers: [], isHidden: true, property, kind }];
  });
}
