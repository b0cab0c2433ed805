import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import fc from "fast-check";
import { Workspace } from "../../dist/transformer/workspace/workspace.js";
import { Project } from "../support/project.mjs";
import { applyEdit, edits, FILES } from "./edits.mjs";

function compile(project, options) {
  const workspace = new Workspace(options);
  try {
    const { code, problems, warnings, map, isCached } = workspace.compile(
      project.path("src/main.ts"),
      project.read("src/main.ts"),
    );
    return { isCached, result: { code, problems, warnings, map: map() } };
  } finally {
    workspace.close();
  }
}

/** What a bundler gets. The reference has no cache, and a program of all the files. */
export const AS_TEXT = {
  cached: (project) => compile(project, {}),
  reference: (project) => compile(project, { cache: false, isWhole: true }).result,
};

/** After each edit, a build with the cache of all those before must equal one with none. */
export function describeSequences(name, typescript, numRuns, { cached, reference }) {
  it(`gives what no cache does after random edits: ${name}, on TypeScript ${typescript}`, async function () {
    this.timeout(600_000);
    const [seen, states] = [new Set(), []];
    const holds = async (sequence) => {
      const project = new Project({ typescript, files: FILES });
      for (const edit of sequence) {
        applyEdit(project, edit);
        // What has changed this very moment is not cached.
        await setTimeout(15);
        const [{ isCached, result }, expected] = [cached(project), reference(project)];
        expect(result).to.deep.equal(expected);
        seen.add(JSON.stringify(expected.code));
        states.push(isCached);
      }
      expect(cached(project).isCached).to.equal(true);
    };
    await fc.assert(fc.asyncProperty(edits, holds), {
      seed: Number(process.env.SEED ?? 1),
      numRuns,
      endOnFailure: true,
    });
    expect([seen.size > 3, states.includes(true), states.includes(false)]).to.deep.equal([true, true, true]);
  });
}
