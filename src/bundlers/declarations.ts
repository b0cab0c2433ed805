// Generated members have no annotations, so a plugin that writes declarations from our code publishes `any`.
import { readSource } from "../../transformer/compiler/disk.js";
import { problemAt, type Problem } from "../../transformer/errors.js";
import { isSilenced } from "../../transformer/plan/silencing.js";
import type { Compiled } from "../../transformer/workspace/compiled.js";

const MEMBER_HEAD = /^\s*(?:async |set )?([\w$]+)\((?:\.\.\.)?([\w$]+)[^()]*\) \{/gm;

/** Whether a declaration file has a generated member with an `any` that none of the user's types has. */
function isUntypedIn(declarations: readonly string[], { code, trace, dependencies: types }: Compiled): boolean {
  const heads = [...code.matchAll(MEMBER_HEAD)].filter(([head]) => !trace.source.includes(head.trim()));
  return heads.some(([, name, parameter]) => {
    const untyped = new RegExp(String.raw`\b${name}\((\.\.\.)?${parameter}\??: any\b`.replaceAll("$", "\\$"));
    if (!declarations.some((text) => untyped.test(text))) return false;
    return !types().some((each) => untyped.test(readSource(each) ?? ""));
  });
}

/** `declarations` are the bundle's declaration files. rollup-plugin-typescript2 may write its own past the bundle. */
export function declarationWarnings(
  served: readonly Compiled[],
  declarations: readonly string[],
  pluginNames: readonly string[],
): Problem[] {
  const writesPast = declarations.length === 0 && pluginNames.includes("rpt2");
  return served.flatMap((result) => {
    const isAffected = writesPast
      ? Boolean(result.project.config.options.declarationDir)
      : declarations.length > 0 && isUntypedIn(declarations, result);
    const marker = isAffected ? result.expansion().uses.find(({ name }) => !name.endsWith("Of"))?.reference : undefined;
    if (!marker || isSilenced("untyped-declarations", marker)) return [];
    const detail =
      "Another plugin has written this file's declarations from the generated members, which have no types.";
    return [problemAt("untyped-declarations", marker, detail)];
  });
}
