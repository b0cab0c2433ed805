import { pathToFileURL } from "node:url";
import { firstDifference } from "../support/batches.mjs";
import { build } from "../support/builds.mjs";
import { Project } from "../support/project.mjs";
import { modelOf, play } from "./model.mjs";
import { KEYS_MODULE, sourceOf } from "./source.mjs";

export const filesOf = (scenarios) => ({
  "src/keys.ts": KEYS_MODULE,
  ...Object.fromEntries(scenarios.map((each, index) => [`src/${index}.ts`, sourceOf(each)])),
});

/** A hook may drop a promise that then rejects, in the model as in the wrapper. */
export function allowDroppedPromises() {
  let listeners;
  before(() => {
    listeners = process.listeners("unhandledRejection");
    process.removeAllListeners("unhandledRejection").on("unhandledRejection", () => {});
  });
  after(() => {
    process.removeAllListeners("unhandledRejection");
    for (const listener of listeners) process.on("unhandledRejection", listener);
  });
}

/** A program is at fault if the wrapper and the model differ. */
export async function judge(typescript, how, scenarios) {
  const files = filesOf(scenarios);
  const project = new Project({ typescript, files });
  build(project, how);
  const faults = [];
  for (const [index, each] of scenarios.entries()) {
    const { make } = await import(pathToFileURL(project.path(`out/${index}.js`)));
    const fault = firstDifference(await play(each, make), await play(each, modelOf(each)));
    faults.push(fault && `${fault}\n${files[`src/${index}.ts`]}\n${JSON.stringify(each.steps)}`);
  }
  return faults;
}
