import path from "node:path";
import { withoutByteOrderMark } from "../../transformer/compiler/disk.js";
import { SetupError } from "../../transformer/errors.js";
import type { Expansion } from "../../transformer/expander.js";
import { Workspace } from "../../transformer/workspace/workspace.js";
import { pool } from "../compilers.js";
import { isExcused, type Complaint } from "./excuses.js";

interface Finding {
  readonly start: number;
  readonly end: number;
  readonly message: string;
}

export interface Verdict {
  excuses(complaint: Complaint): boolean;
  isWarning(message: string): boolean;
}

interface Run {
  readonly text: string;
  outcome?: Expansion | SetupError | false;
}

/** The markers of the texts that a linter has, from programs that live as long as it does. */
export class Linting {
  readonly #workspace = new Workspace({ pool });
  readonly #runs = new Map<string, Run>();

  start(fileName: string, text: string): void {
    this.#runs.set(fileName, { text: withoutByteOrderMark(text) });
  }

  problemsOf(fileName: string, text: string): readonly Finding[] {
    const run = this.#runs.get(fileName);
    const outcome = this.#outcomeOf(fileName, run?.text === text ? run : { text });
    if (outcome instanceof SetupError) return [{ start: 0, end: 0, message: outcome.message }];
    return outcome ? [...outcome.problems, ...outcome.warnings] : [];
  }

  finish(fileName: string): Verdict {
    const run = this.#runs.get(fileName);
    this.#runs.delete(fileName);
    const expansion = (): Expansion | undefined => {
      const outcome = run && this.#outcomeOf(fileName, run);
      return outcome && !(outcome instanceof SetupError) ? outcome : undefined;
    };
    return {
      excuses: (complaint) => isExcused(complaint, expansion),
      isWarning: (message) => expansion()?.warnings.some((each) => each.message === message) === true,
    };
  }

  #outcomeOf(fileName: string, run: Run): Expansion | SetupError | false {
    try {
      const isFile = path.isAbsolute(fileName) && this.#workspace.suspects.isCompiled(fileName);
      run.outcome ??= (isFile && this.#workspace.expandFresh(fileName, run.text)?.expansion) || false;
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      run.outcome = error;
    }
    return run.outcome;
  }
}
