import type { ExpandedText } from "../apply/expanded-text.js";
import type { Problem } from "../errors.js";
import type { Expansion } from "../expander.js";
import type { MarkerTrace } from "./outcome.js";
import type { Project } from "./project.js";

/** A marked file as a host that takes text needs it. */
export interface Compiled extends ExpandedText {
  readonly project: Project;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly trace: MarkerTrace;
  readonly isCached: boolean;
  /** The files whose change may change its code. */
  dependencies(): readonly string[];
  /** The same for any file of its project, which is cheaper to tell. */
  programFiles(): readonly string[];
  /** This loads a compiler, if the text came from the cache. */
  expansion(): Expansion;
}
