import type { Checker } from "../compiler/checker.js";
import { problemAt, Refusal, type Problem, type WarningCode } from "../errors.js";
import type { Node } from "../syntax/node.js";
import type { FailurePlan } from "./plan.js";
import { isSilenced } from "./silencing.js";

/** The planning of one file: whom to ask, and what has gone wrong so far. */
export class Context {
  readonly failures: FailurePlan[] = [];
  hasReadDisk = false;
  readonly #warnings = new Map<string, { readonly marker: Node; readonly problem: Problem }>();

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

  warn(code: WarningCode, marker: Node, detail: string, fix?: string): void {
    if (isSilenced(code, marker)) return;
    const problem = problemAt(code, marker, detail, fix);
    this.#warnings.set(`${problem.start} ${problem.message}`, { marker, problem });
  }

  /** A marker in error has no warnings, since they would be about code that is not generated. */
  get warnings(): Problem[] {
    return [...this.#warnings.values()]
      .filter(({ marker }) => !this.failures.some(({ node }) => node === marker))
      .map(({ problem }) => problem)
      .sort((a, b) => a.start - b.start);
  }

  get problems(): Problem[] {
    return [...new Set(this.failures.map((failure) => failure.problem))].sort((a, b) => a.start - b.start);
  }
}
