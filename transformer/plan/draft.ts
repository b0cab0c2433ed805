import type { Property } from "../compiler/checker.js";
import type { Request } from "./marker/request.js";
import type { MemberKind } from "./members/kinds.js";
import type { Contribution, Member } from "./plan.js";

/** A member, with what the planner has to know of it until the plan has been compared with the wrapper's type. */
export interface Draft extends Member {
  /** As `T` has it. */
  readonly property: Property;
  readonly kind: MemberKind;
  /** As the target has it. */
  readonly counterpart?: Property | undefined;
}

export interface DraftContribution extends Contribution {
  readonly request: Request;
  readonly members: readonly Draft[];
  readonly invocations?: { readonly call?: Draft | undefined; readonly construct?: Draft | undefined } | undefined;
}
