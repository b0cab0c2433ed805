// Only `expand` and `eject` come here, so a build that wants JavaScript does not pay for types.
import type { Checker, Property } from "../../compiler/checker.js";
import type { Node } from "../../syntax/node.js";
import { classDeclaring } from "../../syntax/walk.js";
import { ClassMembers } from "../classes/class-members.js";
import type { Draft, DraftContribution } from "../draft.js";
import type { Request } from "../marker/request.js";
import { keepsTargetType, writtenTypeOf } from "../marker/type-argument.js";
import { fits } from "../members/types.js";
import type { ClassPlan, FilePlan, Member, ObjectPlan } from "../plan.js";
import { classTypesOf } from "./class-types.js";
import { literalTypesOf } from "./literal-types.js";
import { memberTypesOf } from "./member-types.js";
import { helperType, TypeWriter } from "./type-text.js";
import type { ClassTypes, LiteralTypes, MarkerTypes, MemberTypes, TypesPlan } from "./types-plan.js";

function markerTypesOf({ marker, face, target, options, properties }: Request, writer: TypeWriter): MarkerTypes {
  const { checker } = writer;
  const written = writtenTypeOf(marker);
  const dropsIndexes = checker.indexesOf(face).length > 0 && options.indices === undefined && !options.unlisted;
  const { receiver, ...others } = options;
  const isEach = marker.name === "delegateToEach";
  return {
    face: written
      ? written.source.replace(/\r?\n[ \t]*/g, "\n")
      : writer.type(face, checker.symbolOf(face)?.declarations[0]),
    isInferred: !written,
    helpers: [...(dropsIndexes ? (["Named"] as const) : []), ...(isEach ? (["Each"] as const) : [])],
    typesTarget:
      written !== undefined &&
      target !== undefined &&
      (isEach ||
        (keepsTargetType(others) && !options.instanceOf && (receiver === true || fits(target.type, face, checker)))),
    hasClassMembers: properties.some(({ declarations }) =>
      declarations.some((each) => classDeclaring(each) && each.is("MethodDeclaration", "GetAccessor")),
    ),
  };
}

class TypesPlanner implements TypesPlan {
  readonly members = new Map<Member, MemberTypes>();
  readonly markers = new Map<Node, MarkerTypes>();
  readonly classes = new Map<ClassPlan, ClassTypes>();
  readonly literals = new Map<ObjectPlan, LiteralTypes>();
  readonly hookHolders = new Map<Node, string>();

  constructor(readonly checker: Checker) {}

  addClass(plan: ClassPlan): void {
    const { checker } = this;
    const { node, erasedBase } = plan;
    const writer = new TypeWriter(node, checker);
    const members = new ClassMembers(node, !erasedBase, checker);
    const contributions = plan.contributions as readonly DraftContribution[];
    // Seen from inside, a fluent method gives `this`.
    const seen = checker.propertiesOf(checker.apparent(checker.thisTypeOf(node)));
    for (const each of contributions) this.#addMarker(each, writer, seen, members);
    for (const { contribution } of erasedBase?.superUses ?? [])
      this.#addMarker(contribution as DraftContribution, writer);
    this.classes.set(plan, classTypesOf(members, contributions, writer));
  }

  addObject(plan: ObjectPlan): void {
    const writer = new TypeWriter(plan.node, this.checker);
    const contributions = plan.parts.flatMap((part) =>
      part.kind === "marker" ? [part.contribution as DraftContribution] : [],
    );
    for (const each of contributions) this.#addMarker(each, writer);
    if (plan.node.is("ObjectLiteralExpression"))
      this.literals.set(plan, literalTypesOf(plan.node, contributions, writer));
  }

  #addMarker(
    { call, request, members, invocations }: DraftContribution,
    writer: TypeWriter,
    seen?: ReadonlyMap<string, Property>,
    owner?: ClassMembers,
  ): void {
    const { checker } = this;
    const types = markerTypesOf(request, writer);
    this.markers.set(call, types);
    const hook = Object.values({ ...request.hooks, ...request.handlers })[0];
    if (hook && types.face) {
      const subject = request.options.deep ? helperType("Deep", types.face) : types.face;
      this.hookHolders.set(
        hook.holder,
        helperType(request.marker.name === "implement" ? "Handlers" : "Hooks", subject),
      );
    }
    const ofResult = types.helpers.includes("Each") ? checker.propertiesOf(checker.typeAt(call)) : undefined;
    for (const draft of members) {
      const { id } = draft.key;
      this.#addMember(draft, writer, seen?.get(id) ?? ofResult?.get(id), owner?.inherited(id));
    }
    if (invocations?.call && !invocations.construct) this.#addMember(invocations.call, writer);
  }

  #addMember(draft: Draft, writer: TypeWriter, seen = draft.property, inherited?: Property): void {
    const { action, form } = draft;
    this.members.set(draft, memberTypesOf(draft, seen, writer, inherited));
    const nested = [
      ...("members" in action ? action.members : []),
      ...((form.kind === "function" && form.members) || []),
    ];
    for (const each of nested) this.#addMember(each as Draft, writer);
  }
}

export function planTypes({ classes, objects }: FilePlan, checker: Checker): TypesPlan {
  const planner = new TypesPlanner(checker);
  for (const each of classes) planner.addClass(each);
  for (const each of objects) planner.addObject(each);
  return planner;
}
