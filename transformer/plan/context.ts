import type { Checker } from "../compiler/checker.js";
import { Refusal, type Problem } from "../errors.js";
import type { Node } from "../syntax/node.js";
import type { FailurePlan } from "./plan.js";

/** The planning of one file: whom to ask, and what has gone wrong so far. */
export class Context {
  readonly failures: FailurePlan[] = [];

  constructor(
    readonly checker: Checker,
    /** Whether a hook that is written in place may be substituted. */
    readonly maySubstitute: (hook: Node) => boolean,
  ) {}

  /** Runs one step for a marker. A refusal is noted, so that the file's other markers are still checked. */
  attempt<T>(marker: Node, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.failures.push({ node: marker, problem: error.problem });
      return undefined;
    }
  }

  get problems(): Problem[] {
    return [...new Set(this.failures.map((failure) => failure.problem))].sort((a, b) => a.start - b.start);
  }
}
