// The files in `cases/`, in the formats and targets that `npm test` leaves out for time, and ejected.
import { describeBehaviour, LEGACY, MODERN } from "../support/behaviour.mjs";
import { COMMONJS } from "../support/builds.mjs";

const BUILDS = [
  { typescript: 5, how: "ejected", options: {}, has: [...MODERN, "decorators"] },
  { typescript: 7, how: "ejected", options: { verbatimModuleSyntax: true }, has: [...MODERN, "decorators"] },
  {
    typescript: 4,
    how: "ejected",
    type: "commonjs",
    options: { ...COMMONJS, ...LEGACY, target: "es2017" },
    has: ["es2015", "es2017", "legacy-decorators"],
  },
  { typescript: 4, how: "ttsc", options: { ...LEGACY }, has: [...MODERN, "legacy-decorators"] },
  {
    typescript: 5,
    how: "tspc",
    type: "commonjs",
    options: { ...COMMONJS, ...LEGACY, target: "es2017", useDefineForClassFields: true },
    has: ["es2015", "es2017", "legacy-decorators"],
  },
  {
    typescript: 5,
    how: "tspc",
    type: "commonjs",
    options: { ...COMMONJS, target: "es5", downlevelIteration: true },
    has: [],
  },
  { typescript: 5, how: "text", options: {}, has: [...MODERN, "decorators"] },
  { typescript: 6, how: "tspc", options: { target: "esnext", verbatimModuleSyntax: true }, has: MODERN },
  {
    typescript: 6,
    how: "build",
    type: "commonjs",
    options: { target: "es2015" },
    has: ["es2015", "decorators", "extensions"],
  },
  { typescript: 7, how: "covered", options: {}, has: [...MODERN, "decorators"] },
  {
    typescript: 7,
    how: "build",
    type: "commonjs",
    options: { ...LEGACY, target: "es2017" },
    has: ["es2015", "es2017", "extensions", "legacy-decorators"],
  },
];

for (const each of BUILDS) describeBehaviour(each);
