import type { Property } from "../../compiler/checker.js";
import { quoted, refuse } from "../../errors.js";
import type { Marker } from "../../find/placement.js";
import type { Node } from "../../syntax/node.js";
import { ClassMembers } from "./class-members.js";
import { compareWithType } from "../compare/compare.js";
import type { Context } from "../context.js";
import { hooksOf, offerOf, planContribution } from "../contribution.js";
import type { Draft, DraftContribution } from "../draft.js";
import { planErasedBase } from "./extends-clause.js";
import { shapeOf } from "../members/forms.js";
import { Interception } from "./intercept-this.js";
import { kindOf } from "../members/kinds.js";
import type { ClassPlan } from "../plan.js";
import { interceptsInPlace } from "../marker/placement.js";
import { readRequest, type Request } from "../marker/request.js";
import { publicMembersOf } from "../members/types.js";

function checkConflicts(
  { marker, target }: Request,
  wanted: readonly Property[],
  given: ReadonlySet<string>,
  members: ClassMembers,
): void {
  const refuseAny = (test: (property: Property) => boolean, detail: (names: string) => string): void => {
    const names = wanted.filter(test).map(({ name }) => name);
    if (names.length > 0) refuse("conflict", marker.call, detail(quoted(names)));
  };
  const isInheritedField = ({ id }: Property): boolean => {
    const inherited = members.inherited(id);
    return inherited !== undefined && members.residenceOf(inherited) === "field";
  };
  refuseAny(
    ({ id }) => given.has(id),
    (names) => `An earlier marker already gives ${names}.`,
  );
  refuseAny(isInheritedField, (names) => `The inherited field ${names} would hide the forwarder.`);
  refuseAny(
    ({ id }) => id === target?.via,
    (names) => `The target is reached through ${names}, so that member would forward to itself.`,
  );
}

/** An interface that is merged with the class can promise anything, and the compiler believes it. */
function checkPromises(members: ClassMembers, given: ReadonlySet<string>, hasIndices: boolean): void {
  const { node, type, baseType, checker } = members;
  if (!members.isMerged || (baseType && checker.kindOf(baseType) === "any")) return;
  const at = node.child("name") ?? node;
  const unprovided = publicMembersOf(type, checker).filter(
    ({ id, name, optional }) =>
      !optional && !given.has(id) && !members.declares(id) && !members.inherited(id) && !(name in Object.prototype),
  );
  if (unprovided.length > 0) {
    refuse(
      "unimplemented",
      at,
      `The interface of this class promises ${quoted(unprovided.map(({ name }) => name))}, which nothing provides.`,
    );
  }
  const provided = baseType ? checker.indexesOf(baseType).map(({ key }) => key) : [];
  const index = checker
    .indexesOf(type)
    .find(({ key }) => !provided.includes(key) && !(hasIndices && checker.kindOf(key) === "number"));
  if (index && !node.list("members").some((member) => member.is("IndexSignature"))) {
    const detail = `The interface of this class promises an index signature for \`${checker.print(index.key)}\`, which cannot be forwarded.`;
    refuse("unimplemented", at, detail, "Extend `Named<T>`, or use the `indices` option.");
  }
}

/** A member that the target may lack does not hide the one that the class inherits. */
function withInherited(draft: Draft, members: ClassMembers): Draft {
  const { property, form, action } = draft;
  if (!property.optional || action.kind !== "forward") return draft;
  const inherited = members.inherited(property.id);
  // The base that a mixin is given may have more than its constraint.
  if (inherited ? members.residenceOf(inherited) === "abstract" : !members.isMixin) return draft;
  const { checker } = members;
  if (inherited && form.kind === "function" && kindOf(inherited, checker) === "method") {
    const promise = form.shape.promise === shapeOf(inherited, checker).promise ? form.shape.promise : "maybe";
    return { ...draft, form: { kind: "method", shape: { ...form.shape, open: true, promise } }, fallback: "inherited" };
  }
  // In ES5, `super` reads an accessor on the prototype itself.
  return checker.settings.targetYear < 2015
    ? draft
    : { ...draft, fallback: inherited ? "inherited" : "inheritedIfAny" };
}

/** Plans all the markers of one class. If any is in error there is no plan, and each of them throws. */
export function planClass(node: Node, markers: readonly Marker[], context: Context): ClassPlan | undefined {
  const { checker, failures } = context;
  const earlierFailures = failures.length;
  const placements = markers.map(({ placement }) => placement);
  const base = placements.find((placement) => placement.kind === "extends")?.base;
  const members = new ClassMembers(node, !base, checker);
  const requests = markers.flatMap((marker) => context.attempt(marker.call, () => readRequest(marker, context)) ?? []);
  const adders = requests.filter(({ marker }) => !interceptsInPlace(marker));
  const offer = offerOf(adders, members.all.keys(), context);

  const given = new Set<string>();
  const contributions: DraftContribution[] = [];
  let erasedBase: ClassPlan["erasedBase"];
  for (const request of adders) {
    const wanted = request.properties.filter(({ id }) => !members.declares(id));
    context.attempt(request.marker.call, () => {
      checkConflicts(request, wanted, given, members);
      const contribution = planContribution(request, wanted, offer, context);
      contributions.push({
        ...contribution,
        members: contribution.members.map((each) => withInherited(each, members)),
      });
      if (request.marker.placement.kind === "extends")
        erasedBase = planErasedBase(node, base!, request, offer, context);
    });
    for (const { id } of wanted) given.add(id);
  }

  const inPlace = requests.filter((each) => !adders.includes(each));
  const interception = new Interception(members, inPlace, given, context);
  // Without all the forwarders, what is missing cannot be told from what failed.
  const isComplete = failures.length === earlierFailures;
  for (const request of isComplete ? inPlace : []) {
    const { call } = request.marker;
    context.attempt(call, () =>
      contributions.push({ call, request, members: interception.takeOver(request), hooks: hooksOf(request) }),
    );
  }
  if (isComplete) context.attempt(markers[0]!.call, () => checkPromises(members, given, offer.hasIndices));

  const failure = failures[earlierFailures];
  if (failure) {
    const failed = new Set(failures.map((each) => each.node));
    for (const { call } of markers) if (!failed.has(call)) failures.push({ node: call, problem: failure.problem });
    return undefined;
  }
  const hooked = contributions.map((each) => ({
    ...each,
    members: each.members.map((member) => interception.apply(member)),
  }));
  compareWithType(requests, hooked, context, members);
  return {
    node,
    erasedBase,
    markerStatements: placements.flatMap((placement) => (placement.kind === "statement" ? [placement.statement] : [])),
    contributions: hooked,
  };
}
