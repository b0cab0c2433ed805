// Behind idle hooks, whatever a wrapper's type allows must give what it gives on a twin of the target.
// SEED and SCENARIOS choose what is drawn; `npm run test:long` draws many more.
import { expect } from "chai";
import { checkInBatch } from "./support/batches.mjs";
import { judge } from "./twin/judge.mjs";
import { scenario } from "./twin/scenario.mjs";

const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.SCENARIOS ?? 200);

describe(`${count} random wrappers beside their twins, seed ${seed}`, function () {
  this.timeout(1_200_000);
  for (const [typescript, tool] of [
    [5, "tspc"],
    [7, "build"],
  ]) {
    it(`agree on TypeScript ${typescript}, ${tool}`, () =>
      checkInBatch(scenario, { seed, count }, (drawn) => judge(typescript, tool, drawn)));
  }

  it("are shrunk to a small program when they do not", async () => {
    const hasCallback = (drawn) => drawn.members.some(({ kind }) => kind === "callback");
    const pretend = (all) => all.map((drawn) => (hasCallback(drawn) ? `\n${JSON.stringify(drawn)}` : undefined));
    const { message } = await checkInBatch(scenario, { seed, count: 50 }, pretend).catch((error) => error);
    const { members, steps, options, layers } = JSON.parse(message.split("\n").at(-1));
    expect([members.length <= 2, hasCallback({ members }), steps.length, options, layers]).to.deep.equal([
      true,
      true,
      1,
      [],
      [],
    ]);
  });
});
