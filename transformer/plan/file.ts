import type { Checker } from "../compiler/checker.js";
import { problemAt } from "../errors.js";
import type { MarkerUse } from "../find/markers.js";
import { listsNames, placeMarker, type Marker } from "../find/placement.js";
import { findSpentImports } from "../find/spent-imports.js";
import { callOf } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { planClass } from "./classes/class.js";
import { Context } from "./context.js";
import { planHeldImports } from "./imports.js";
import { planExpression, planList, planLiteral } from "./objects/object.js";
import type { FilePlan } from "./plan.js";

export interface PlanOptions {
  /** `false` calls every hook as a function: the reference that substitution must agree with. */
  readonly substitute?: boolean;
}

function groupBy(markers: readonly Marker[], holderOf: (marker: Marker) => Node | false): [Node, Marker[]][] {
  const groups = new Map<Node, Marker[]>();
  for (const marker of markers) {
    const holder = holderOf(marker);
    if (holder) groups.set(holder, [...(groups.get(holder) ?? []), marker]);
  }
  return [...groups];
}

export function planFile(
  file: Node,
  uses: readonly MarkerUse[],
  checker: Checker,
  { substitute = true }: PlanOptions,
): FilePlan {
  const { targetYear } = checker.settings;
  const syntaxError = checker.syntaxErrorIn(file);
  if (syntaxError) {
    const { start, message } = syntaxError;
    const problem = problemAt(
      "bad-source",
      { file, start, end: start },
      `The markers were not compiled: ${message}`,
      "Mend the syntax error.",
    );
    return {
      file,
      targetYear,
      classes: [],
      objects: [],
      lists: [],
      failures: [],
      spentImports: [],
      heldImports: [],
      hasReadDisk: false,
      problems: [problem],
      warnings: [],
    };
  }

  const holdsMarker = (hook: Node): boolean =>
    uses.some(({ name, reference }) => !listsNames(name) && hook.contains(reference));
  const context = new Context(checker, (hook) => substitute && !holdsMarker(hook));
  const markers = uses.flatMap(
    (use) => context.attempt(callOf(use.reference) ?? use.reference, () => placeMarker(use)) ?? [],
  );
  const expressions = markers.filter(({ placement }) => placement.kind === "expression");
  const classes = groupBy(markers, ({ placement }) => "owner" in placement && placement.owner);
  const literals = groupBy(markers, ({ placement }) => placement.kind === "spread" && placement.literal);
  const spentImports = findSpentImports(file, uses, checker);
  const classPlans = classes.flatMap(([node, group]) => planClass(node, group, context) ?? []);
  const edited = [
    ...markers.map(({ call, placement }) => (placement.kind === "spread" ? placement.literal : call)),
    ...classPlans
      .flatMap(({ contributions }) => contributions.flatMap(({ members }) => members))
      .flatMap(({ action }) => (action.kind === "own" ? action.declaration : [])),
  ];
  return {
    file,
    targetYear,
    classes: classPlans,
    objects: [
      ...expressions.filter(({ name }) => !listsNames(name)).flatMap((marker) => planExpression(marker, context) ?? []),
      ...literals.flatMap(([node, group]) => planLiteral(node, group, context) ?? []),
    ],
    lists: expressions.filter(({ name }) => listsNames(name)).flatMap((marker) => planList(marker, context) ?? []),
    spentImports,
    heldImports: planHeldImports(file, edited, spentImports, checker),
    failures: context.failures,
    hasReadDisk: context.hasReadDisk,
    problems: context.problems,
    warnings: context.warnings,
  };
}
