// The files in `cases/`, once on each TypeScript version. `stacks/behaviour.test.mjs` has the other formats and targets.
import { describeBehaviour, LEGACY, MODERN } from "./support/behaviour.mjs";
import { COMMONJS } from "./support/builds.mjs";

const BUILDS = [
  {
    typescript: 4,
    how: "build",
    type: "commonjs",
    options: { ...COMMONJS, ...LEGACY, target: "es5", downlevelIteration: true },
    has: ["legacy-decorators"],
  },
  { typescript: 5, how: "tspc", options: { useDefineForClassFields: false }, has: [...MODERN, "decorators"] },
  { typescript: 6, how: "called", options: {}, has: [...MODERN, "decorators"] },
  { typescript: 7, how: "build", options: { verbatimModuleSyntax: true }, has: [...MODERN, "decorators"] },
];

for (const each of BUILDS) describeBehaviour(each);
