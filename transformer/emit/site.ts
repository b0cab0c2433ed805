import type { Contribution, Hook, Member, Target } from "../plan/plan.js";
import { remember } from "../remember.js";
import type { Node } from "../syntax/node.js";
import { freeReferences } from "../syntax/scope.js";
import { hole, js, operand, propertyAccess, replaceExpression, type Code, type Replacements } from "./code.js";
import type { FileScope } from "./file-scope.js";
import { Names } from "./names.js";
import { typeOfName, withHookType, wrapperTypeOf } from "./typing/wrapper-type.js";

export interface TargetCode {
  /** Reads the target. */
  readonly code: Code;
  /** A variable that does not change, so it need not be copied to be read twice. */
  readonly isFixed: boolean;
  readonly optional: boolean;
  /** Whether two accesses may find two targets. */
  readonly canChange?: boolean;
  /** Its type, as far as code can ask for it. */
  readonly type?: string | undefined;
}

/** Where members are generated, in a class or on an object, and how they reach what they need from there. */
export interface Site {
  readonly file: FileScope;
  readonly at: Node;
  /** Names that every member must leave alone. */
  readonly names: Names;
  /** The user's names that reading the target and the leading arguments takes. */
  readonly targetNames: readonly string[];
  readonly target: TargetCode;
  /** The type whose members these are, for types that have to be derived from it. */
  readonly holder: Code;
  /** The arguments that go before the caller's. */
  readonly leading: readonly Code[];
  /** Whether `this` and `super` mean in a member what they mean in a hook. */
  readonly sharesContext: boolean;
  wrapper(): string;
  /** What the literal had before the marker, for the members that fall back to it. */
  readonly earlier?: string | undefined;
  /** What a hook's `this` is called in a member. */
  self(): string;
  /** A member's way to an expression that was written in the marker. */
  reach(node: Node, hook: Hook): Code;
  /** The object behind a member that `flatten` or `deep` descends into. */
  nest(members: readonly Member[], target: TargetCode, around: Around): Code;
  /** What one wrapper keeps for one member. */
  memory(member: Member): Memory;
}

/** The member that a nested object is made in, the names in use there, and the object's type. */
export interface Around extends Pick<Site, "names" | "holder"> {
  readonly member: Member;
}

/** State that is no key of the wrapper: a variable beside an object, or an entry in a `WeakMap` beside a class. */
export interface Memory {
  readonly read: string;
  write(value: Code): Code;
  /** A `WeakMap` for the member's own use. */
  map(): string;
}

/** A name for a member's memory. */
export function memoryName({ key }: Member): string {
  return /^\[?([a-z][a-z\d]*)\]?$/i.exec(key.name)?.[1] ?? "member";
}

export function placeCode(target: Target, receiver = "this"): Code {
  if (target.kind === "path") {
    return target.steps.reduce((code, { name }, index) => {
      const optional = target.steps.slice(0, index).some((step) => step.nullable);
      return index === 0 && name.startsWith("#") && /^#[\p{ID_Continue}$]+$/u.test(name)
        ? `this.${name}`
        : code + propertyAccess(name, optional);
    }, receiver);
  }
  const fields: Replacements = new Map();
  for (const name of target.kind === "place" ? target.parameterProperties : [])
    replaceExpression(fields, name, `this.${name.value}`);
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

/** The memory of a member that many objects share, in a `WeakMap` of this name. */
export function sharedMemory(map: string): Memory {
  return { read: `${map}.get(this)`, write: (value) => js`${map}.set(this, ${value});`, map: () => map };
}

export function classSite(
  file: FileScope,
  at: Node,
  { call, target, leading = [] }: Contribution,
  nest: (site: Site, members: readonly Member[]) => Code,
): Site {
  const targetNames = [target, ...leading].flatMap((each) =>
    each?.kind === "place" ? freeReferences(each.node).filter((name) => !each.parameterProperties.includes(name)) : [],
  );
  const memories = new Map<Member, Memory>();
  const types = file.types?.markers.get(call);
  const site: Site = {
    file,
    at,
    names: new Names([]),
    targetNames: targetNames.map((name) => name.value),
    target: target ? { code: placeCode(target), isFixed: false, optional: target.optional, canChange: true } : SUPER,
    holder: types
      ? wrapperTypeOf(types, target && typeOfName(target.kind === "place" ? target.node.source : placeCode(target)))
      : "",
    leading: leading.map((each) => placeCode(each)),
    sharesContext: true,
    wrapper: () => "this",
    self: () => "this",
    reach: (node, hook) => withHookType(node, hook, file) ?? operand(node),
    nest: (members, fixed, { holder }) => nest({ ...site, holder, target: fixed }, members),
    memory: (member) =>
      remember(memories, member, () => {
        const map = file.declareBefore(at, `${memoryName(member)}Memory`, `new ${file.global("WeakMap", at)}()`);
        site.names.reserve([map]);
        return sharedMemory(map);
      }),
  };
  return site;
}

/** The target of an inherited member. */
const SUPER: TargetCode = { code: "super", isFixed: true, optional: false, canChange: true };
