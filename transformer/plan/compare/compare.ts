// The last step of planning: what a wrapper's type promises is set beside what will be generated, and each gap is a warning.
import { quoted } from "../../errors.js";
import type { ClassMembers } from "../classes/class-members.js";
import type { Context } from "../context.js";
import type { Draft, DraftContribution } from "../draft.js";
import { interceptsInPlace } from "../marker/placement.js";
import type { Request } from "../marker/request.js";
import { compareClass, compareWithBase } from "./class-type.js";
import { compareHooks } from "./hook-effects.js";
import { comparePresence } from "./presence.js";
import { compareWithTarget } from "./conversion-fit.js";
import type { Report } from "./report.js";

function draftsOf({ members, invocations }: DraftContribution): Draft[] {
  return [...members, invocations?.call, invocations?.construct].filter((draft) => draft !== undefined);
}

/** `owner` is given when the wrapper is a class. */
export function compareWithType(
  requests: readonly Request[],
  contributions: readonly DraftContribution[],
  context: Context,
  owner?: ClassMembers,
): void {
  const { checker } = context;
  const all = contributions.flatMap(draftsOf);
  for (const request of requests) {
    const { marker } = request;
    const contribution = contributions.find(({ call }) => call === marker.call)!;
    const report: Report = (code, subjects, detail, fix) => {
      const names = [...new Set(subjects.map(({ name }) => name))];
      if (names.length > 0) context.warn(code, marker.call, detail(quoted(names)), fix);
    };
    compareHooks(request, interceptsInPlace(marker) ? all : draftsOf(contribution), owner, checker, report);
    if (owner && request === requests[0]) compareWithBase(owner, all, report);
    if (interceptsInPlace(marker)) continue;
    comparePresence(request, contribution, checker, report);
    compareWithTarget(request, contribution, checker, report);
    if (owner) compareClass(owner, contribution, report);
  }
}
