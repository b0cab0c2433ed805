import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { BROKEN_GRANDPARENT, family, GENERATIONS, grandparent } from "./family.mjs";
import { eventually } from "./project.mjs";

export const FILE = "src/grandparent.ts";
export const FAMILY = { ...family(), [FILE]: grandparent(GENERATIONS[0]) };

/** Edits the grandparent several times, breaks it and mends it, while `members` says what the host gives. */
export async function followEdits(project, members, errors) {
  const expectMembers = (expected) => eventually(async () => expect(await members()).to.equal(expected.join()), 60_000);
  await expectMembers(GENERATIONS[0]);
  for (const generation of GENERATIONS.slice(1)) {
    project.write({ [FILE]: grandparent(generation) });
    await expectMembers(generation);
  }
  project.write({ [FILE]: BROKEN_GRANDPARENT });
  await eventually(async () => expect(await errors()).to.include("ts-delegate-to(unknown-members)"), 60_000);
  // A tool starts to watch a little after it has reported, and misses an edit that comes sooner.
  await setTimeout(500);
  project.write({ [FILE]: grandparent(GENERATIONS[0]) });
  await expectMembers(GENERATIONS[0]);
}

const augmentation = (member) =>
  `import "./grandparent.js";\ndeclare module "./grandparent.js" { interface Grandparent { ${member}(): string } }\n`;

/** The same, and then a file that nothing imports appears, begins to augment the grandparent, and goes. */
export async function followAugmentations(project, members, errors) {
  await followEdits(project, members, errors);
  const expectMembers = (expected) =>
    eventually(async () => expect((await members()).split(",").sort().join()).to.equal(expected));
  for (const [text, expected] of [
    [augmentation("added"), "added,first"],
    ["export {};\n", "first"],
    [augmentation("again"), "again,first"],
  ]) {
    project.write({ "src/unimported.ts": text });
    await expectMembers(expected);
  }
  project.remove("src/unimported.ts");
  await expectMembers("first");
}

/** The same through a dev server, which is stopped at the end. `membersIn` reads the members from the text at `route`. */
export async function followServedEdits(project, server, route, membersIn, follow = followAugmentations) {
  try {
    const origin = await eventually(() => /http:\/\/127\.0\.0\.1:\d+/.exec(server.output)[0]);
    const served = async () => (await fetch(origin + route)).text();
    const members = async () => membersIn(await served());
    await follow(project, members, async () => (await served()) + server.output);
  } finally {
    await server.stop();
  }
}
