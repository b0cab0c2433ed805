import type { Property } from "../compiler/checker.js";
import { quoted, refuse } from "../errors.js";
import type { Marker } from "../find/placement.js";
import type { Node } from "../syntax/node.js";
import { ClassMembers } from "./class-members.js";
import type { Context } from "./context.js";
import { hooksOf, offerOf, planContribution } from "./contribution.js";
import { planErasedBase } from "./erased-base.js";
import { Interception } from "./interception.js";
import type { ClassPlan, Contribution } from "./plan.js";
import { interceptsInPlace, readRequest, type Request } from "./request.js";
import { publicMembersOf } from "./types.js";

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
  const merged = checker.symbolOf(type)?.declarations.some((declaration) => declaration.is("InterfaceDeclaration"));
  if (!merged || (baseType && checker.kindOf(baseType) === "any")) return;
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

/** Plans all the markers of one class. If any is in error there is no plan, and each of them throws. */
export function planClass(node: Node, markers: readonly Marker[], context: Context): ClassPlan | undefined {
  const { checker, failures } = context;
  const earlierFailures = failures.length;
  const placements = markers.map(({ placement }) => placement);
  const base = placements.find((placement) => placement.kind === "extends")?.base;
  const members = new ClassMembers(node, !base, checker);
  const requests = markers.flatMap((marker) => context.attempt(marker.call, () => readRequest(marker, context)) ?? []);
  const adders = requests.filter(({ marker }) => !interceptsInPlace(marker));
  const offer = offerOf(adders, members.all.keys());

  const given = new Set<string>();
  const contributions: Contribution[] = [];
  let erasedBase: ClassPlan["erasedBase"];
  for (const request of adders) {
    const wanted = request.properties.filter(({ id }) => !members.declares(id));
    context.attempt(request.marker.call, () => {
      checkConflicts(request, wanted, given, members);
      contributions.push(planContribution(request, wanted, offer, checker));
      if (request.marker.placement.kind === "extends")
        erasedBase = planErasedBase(node, base!, request, offer, checker);
    });
    for (const { id } of wanted) given.add(id);
  }

  const generated = contributions.flatMap((contribution) => contribution.members);
  const interception = new Interception(members, new Map(generated.map((member) => [member.key.id, member])));
  // Without all the forwarders, what is missing cannot be told from what failed.
  const isComplete = failures.length === earlierFailures;
  for (const request of isComplete ? requests.filter((each) => !adders.includes(each)) : []) {
    const { call } = request.marker;
    context.attempt(call, () =>
      contributions.push({ call, members: interception.add(request), hooks: hooksOf(request) }),
    );
  }
  if (isComplete) context.attempt(markers[0]!.call, () => checkPromises(members, given, offer.hasIndices));

  const failure = failures[earlierFailures];
  if (failure) {
    const failed = new Set(failures.map((each) => each.node));
    for (const { call } of markers) if (!failed.has(call)) failures.push({ node: call, problem: failure.problem });
    return undefined;
  }
  return {
    node,
    erasedBase,
    markerStatements: placements.flatMap((placement) => (placement.kind === "statement" ? [placement.statement] : [])),
    contributions: contributions.map((each) => ({
      ...each,
      members: each.members.map((member) => interception.apply(member)),
    })),
  };
}
