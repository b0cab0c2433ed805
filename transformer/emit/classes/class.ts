import type { ClassPlan, Contribution, ErasedBase, SuperUse } from "../../plan/plan.js";
import { callOf, isWritten } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { block, hole, join, js, type Code } from "../code.js";
import type { FileScope } from "../file-scope.js";
import { Frame } from "../frame.js";
import { emitMember } from "../member.js";
import { emitInnerObject } from "../objects/object-scope.js";
import { callStatements } from "../operations.js";
import { emitClassType } from "../typing/class-type.js";
import { emitOwnMember } from "./own-member.js";
import { classSite, type Site } from "../site.js";
import { emitInheritedLinks, emitOwnAccessor, placeStaticBlocks } from "./static-block.js";

function siteOf(contribution: Contribution, at: Node, file: FileScope): Site {
  return classSite(file, at, contribution, (site, members) =>
    emitInnerObject(site, contribution.hooks, members, false),
  );
}

/** `super.get(key)` becomes `this.inner.get(key)`, or whatever else the forwarder would do. */
function emitSuperUse({ access, contribution, isComputed }: SuperUse, file: FileScope): Code {
  const site = siteOf(contribution, access, file);
  const { members, hooks } = contribution;
  if (isComputed) return js`${emitInnerObject(site, hooks, members, true)}[${hole(access.get("argumentExpression"))}]`;
  const member = members[0]!;
  const { action, form } = member;
  const isPlain =
    action.kind === "forward" &&
    !action.fluent &&
    !action.fluentLater &&
    !action.leads &&
    !action.wrap &&
    !action.unwrap &&
    !site.target.optional;
  if (isPlain && (form.kind === "property" || callOf(access) || isWritten(access)))
    return [site.target.code, file.keyAccess(action.key, access)];
  if (form.kind !== "method" || isWritten(access))
    return js`(${emitInnerObject(site, hooks, members, true)})${file.keyAccess(member.key, access)}`;
  const frame = new Frame(site, member);
  const args = frame.parameters(form.shape);
  return js`(${frame.signature.head(args, false)} => ${block(callStatements(frame, form.shape, args))})`;
}

function eraseBase(node: Node, { clause, staysDerived, superCalls, superUses }: ErasedBase, file: FileScope): void {
  const { replacements } = file.edits;
  for (const use of superUses) replacements.set(use.access, emitSuperUse(use, file));
  const base = clause.list("types")[0]!;
  if (staysDerived) replacements.set(file.types ? base : base.get("expression"), "(class {})");
  else replacements.set(clause, "");
  for (const call of staysDerived ? [] : superCalls) {
    if (call.parent!.is("ExpressionStatement")) replacements.set(call.parent!, "");
    else replacements.set(call, "this");
  }
  // Some hosts refuse `override` in a class that extends nothing.
  for (const member of node
    .list("members")
    .flatMap((each) => (each.is("Constructor") ? each.list("parameters") : [each]))) {
    const modifier = member.modifier("OverrideKeyword");
    const isOnlyAccess =
      member.is("Parameter") && !member.modifier("PublicKeyword", "ProtectedKeyword", "PrivateKeyword");
    if (modifier) replacements.set(modifier, { typesOnly: isOnlyAccess ? "public" : "" });
  }
}

export function emitClass(plan: ClassPlan, file: FileScope): void {
  const { node, contributions, markerStatements, erasedBase } = plan;
  const { replacements, members } = file.edits;
  for (const statement of markerStatements) replacements.set(statement, "");
  if (erasedBase) eraseBase(node, erasedBase, file);
  const blocks: Code[] = [];
  const added = contributions.flatMap((contribution) => {
    const site = siteOf(contribution, node, file);
    const declarations = contribution.members.flatMap((member) => {
      if (member.action.kind === "ownAccessor") blocks.push(emitOwnAccessor(site, member));
      else if (member.action.kind !== "own") return emitMember(site, member, true);
      else replacements.set(member.action.declaration, emitOwnMember(site, member, member.action.declaration));
      return [];
    });
    const decorated = contribution.members.filter(({ action }) => action.kind === "inherited" && action.isDecorated);
    blocks.push(...emitInheritedLinks(site, decorated));
    return declarations.length > 0 ? [{ code: join(declarations, "\n\n"), origin: contribution.call }] : [];
  });
  for (const code of placeStaticBlocks(node, blocks, file)) added.push({ code, origin: contributions.at(-1)!.call });
  const types = file.types?.classes.get(plan);
  const typesOnly = types ? emitClassType(plan, types, file) : [];
  members.set(node, [...typesOnly.map((code) => ({ code, origin: node })), ...added]);
}
