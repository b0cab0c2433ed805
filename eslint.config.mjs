import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Imports run one way: hosts → eject → workspace → cache → expander → emit → plan → find → compiler → syntax. */
function mayNotImport(folder, others) {
  const patterns = [{ regex: `/(${["src", ...others].join("|")})(/|\\.js$)`, message: "Imports run one way." }];
  return { files: [`transformer/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const AFTER_EMIT = ["apply", "expander", "cache", "workspace", "eject"];

export default defineConfig(
  { ignores: ["**/dist", "**/out"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts", "transformer/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      // The compiler's programs are objects of closures, whose functions have no `this`.
      "@typescript-eslint/unbound-method": "off",
    },
  },
  mayNotImport("syntax", ["compiler", "find", "plan", "emit", ...AFTER_EMIT]),
  mayNotImport("compiler", ["find", "plan", "emit", ...AFTER_EMIT]),
  mayNotImport("find", ["plan", "emit", ...AFTER_EMIT]),
  mayNotImport("plan", ["emit", ...AFTER_EMIT]),
  mayNotImport("emit", ["compiler", ...AFTER_EMIT]),
  mayNotImport("apply", ["expander", "cache", "workspace", "eject"]),
  mayNotImport("cache", ["workspace", "eject"]),
  mayNotImport("workspace", ["eject"]),
  mayNotImport("eject", []),
  // A parameter of type `any` is what lets any function fit.
  { files: ["src/index.ts"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  { files: ["transformer.js", "**/*.cjs", "**/*.cts"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    // An interface that is merged with a class is how a constructor statement is typed.
    files: ["samples/**", "test/**", "bench/**"],
    rules: {
      "@typescript-eslint/no-unsafe-declaration-merging": "off",
      "@typescript-eslint/no-empty-object-type": "off",
      // A marker's string can be the only use of a private field.
      "no-unused-private-class-members": "off",
    },
  },
  {
    files: ["test/**"],
    languageOptions: { globals: globals.mocha },
    rules: { "@typescript-eslint/no-unused-expressions": "off" },
  },
  {
    // These files are the compiler's input, and hold on purpose what the rules below forbid.
    files: ["test/cases/**", "test/rejections/**", "test/warnings/**", "test/packages/**", "test/types/**"],
    rules: Object.fromEntries(
      [
        ...["no-explicit-any", "no-unused-vars", "no-namespace", "no-this-alias"].map(
          (name) => `@typescript-eslint/${name}`,
        ),
        ...["no-var", "prefer-const", "prefer-rest-params", "no-empty", "no-fallthrough", "no-unsafe-finally"],
        ...["no-useless-assignment", "no-unassigned-vars", "no-unexpected-multiline"],
        ...["no-self-assign", "no-prototype-builtins"],
      ].map((rule) => [rule, "off"]),
    ),
  },
);
