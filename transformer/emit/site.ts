import type { Hook, Member, Target } from "../plan/plan.js";
import type { Node } from "../syntax/node.js";
import { freeReferences } from "../syntax/scope.js";
import { hole, js, operand, propertyAccess, type Code, type Replacements } from "./code.js";
import type { FileScope } from "./file-scope.js";
import { Names } from "./names.js";

export interface TargetCode {
  /** Reads the target. */
  readonly code: Code;
  /** A variable that does not change, so it need not be copied to be read twice. */
  readonly isFixed: boolean;
  readonly optional: boolean;
}

/** Where members are generated, in a class or on an object, and how they reach what they need from there. */
export interface Site {
  readonly file: FileScope;
  readonly at: Node;
  /** Names that every member must leave alone. */
  readonly names: Names;
  /** The user's names that reading the target takes. */
  readonly targetNames: readonly string[];
  readonly target: TargetCode;
  /** Whether `this` and `super` mean in a member what they mean in a hook. */
  readonly sharesContext: boolean;
  wrapper(): string;
  /** What a hook's `this` is called in a member. */
  self(): string;
  /** A member's way to an expression that was written in the marker. */
  reach(node: Node, hook: Hook): Code;
  /** The object behind a member that `flatten` descends into. */
  nest(member: Member, members: readonly Member[]): Code;
}

function placeCode(target: Target): Code {
  if (target.kind === "path") {
    return target.steps.reduce((code, { name }, index) => {
      const optional = target.steps.slice(0, index).some((step) => step.nullable);
      return index === 0 && name.startsWith("#") && /^#[\p{ID_Continue}$]+$/u.test(name)
        ? `this.${name}`
        : code + propertyAccess(name, optional);
    }, "this");
  }
  const fields: Replacements = new Map(
    target.kind === "place" ? target.parameterProperties.map((name) => [name, `this.${name.value}`]) : [],
  );
  // Without this, `this.a.b` would throw where `a` is absent.
  for (
    let link = target.node;
    target.optional && link.is("PropertyAccessExpression", "ElementAccessExpression");
    link = link.get("expression")
  ) {
    const holder = link.get("expression");
    if (holder.is("ThisKeyword") || link.child("questionDotToken")) continue;
    const key = link.is("PropertyAccessExpression")
      ? link.get("name").source
      : js`[${hole(link.get("argumentExpression"), fields)}]`;
    fields.set(link, js`(${hole(holder, fields)}?.${key})`);
  }
  return operand(target.node, fields);
}

export function classSite(
  file: FileScope,
  at: Node,
  target: Target | undefined,
  nest: (site: Site, members: readonly Member[]) => Code,
): Site {
  const place = target?.kind === "place" ? target : undefined;
  const targetNames = place
    ? freeReferences(place.node).filter((name) => !place.parameterProperties.includes(name))
    : [];
  const site: Site = {
    file,
    at,
    names: new Names([]),
    targetNames: targetNames.map((name) => name.value),
    target: target ? { code: placeCode(target), isFixed: false, optional: target.optional } : SUPER,
    sharesContext: true,
    wrapper: () => "this",
    self: () => "this",
    reach: (node) => operand(node),
    nest: (_, members) => nest(site, members),
  };
  return site;
}

/** The target of an inherited member. */
const SUPER: TargetCode = { code: "super", isFixed: true, optional: false };
