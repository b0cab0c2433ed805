// From expansions to source that a person can keep: typed, tidy, and for `eject` free of the package.
import { applyToText } from "../apply/text.js";
import { emitFile } from "../emit/file.js";
import { problemAt, type Problem } from "../errors.js";
import type { Expansion } from "../expander.js";
import { PACKAGE_NAME } from "../find/marker-names.js";
import { isJavaScript } from "../find/requires.js";
import { planTypes } from "../plan/typing/file-types.js";
import type { Project } from "../workspace/project.js";
import { DraftFile, insertion } from "./draft-file.js";
import { DraftProgram } from "./draft-program.js";
import { helperModulePath, helperModuleAddition, PackageUses } from "./helper-module.js";
import { dropSpentNames } from "./spent-names.js";
import { hoistTypeImports } from "./type-imports.js";
import { Typing, type TypedFile } from "./typing.js";

const ANY_ENTRY = new RegExp(
  String.raw`(?<=\b(?:from|import|require)\s*\(?\s*["'])${PACKAGE_NAME}(?:/[\w-]+)?(?=["'])`,
);

export interface Ejection {
  readonly project: Project;
  /** Those of the files that are to change. */
  readonly expansions: readonly Expansion[];
  /** The files that are to change, with or without markers. */
  readonly chosen: readonly string[];
  /** The project's other files, which must still compile. */
  readonly others: readonly string[];
  /** The typed texts of the projects before this one. */
  readonly earlier?: ReadonlyMap<string, string>;
  /** What becomes of the package: it stays, the chosen files do without it, or no file of the project needs it. */
  readonly removes: "nothing" | "imports" | "imports and exports";
}

export interface Ejected {
  /** One for each chosen file, and the module of helper types if there is one. */
  readonly files: readonly DraftFile[];
  /** The texts that have changed, as they are while the package is still there. */
  readonly typed?: ReadonlyMap<string, string>;
  readonly problems: readonly Problem[];
}

function remainingErrors(program: DraftProgram): Problem[] {
  return [...program.newErrorsIn(program.drafts)].flatMap(([draft, errors]) =>
    errors.map(({ start, code, message }) => {
      const origin = draft.originAt(start);
      const at = { file: draft, start: origin, end: origin };
      // The errors of the grammar are numbered below 2000.
      return code < 2000 && draft.isGenerated(start) && program.checker.syntaxErrorInText(draft.fileName, draft.text)
        ? problemAt("internal", at, `The typed code does not parse (${message}).`)
        : problemAt(
            "ejected-types",
            at,
            `Without the markers, the compiler reports TS${code} here: ${message.replace(/\.?\s*$/, ".")}`,
          );
    }),
  );
}

/** The compiler has nothing against `any`, so it would not tell of these. */
function unnamedTypes(draft: DraftFile): Problem[] {
  const lost = draft.segments.filter(({ text, choices }) => text === "any" && choices?.[0]?.isLossy);
  return [...new Set(lost.map(({ origin }) => origin))].map((start) =>
    problemAt(
      "ejected-types",
      { file: draft, start, end: start },
      "A type of this wrapper has no name that this file can use, so it became `any`.",
      "Export the type, or write it as the marker's `T`.",
    ),
  );
}

function remainingImports(draft: DraftFile): Problem[] {
  const match = ANY_ENTRY.exec(draft.text);
  if (!match) return [];
  const start = draft.originAt(match.index);
  return [
    problemAt(
      "still-imported",
      { file: draft, start, end: start + match[0].length },
      `This file still loads "${match[0]}".`,
    ),
  ];
}

/** Gives the module of helper types, if any file needs one. */
function leavePackage(program: DraftProgram, drafts: readonly DraftFile[], isLast: boolean): DraftFile[] {
  const { checker } = program;
  const users = drafts
    .flatMap(({ fileName, text }) => (text.includes(PACKAGE_NAME) && checker.syntaxOf(fileName)) || [])
    .map((file) => new PackageUses(file, isLast))
    .filter(({ starts }) => starts.length > 0);
  if (users.length === 0) return [];
  const names = (files: readonly { fileName: string }[]): string[] => files.map(({ fileName }) => fileName);
  const fileName = helperModulePath(names(users.map(({ file }) => file)), names(program.drafts));
  const known = program.drafts.find((each) => each.fileName === fileName);
  const module = known ?? new DraftFile(fileName, "");
  const text = helperModuleAddition(module.text, users, checker);
  for (const each of users)
    drafts.find((draft) => draft.fileName === each.file.fileName)!.edit(each.pointAt(fileName, checker));
  module.edit([insertion(module.text.length, text)]);
  return drafts.includes(module) ? [] : [module];
}

export function eject({ project, expansions, chosen, others, earlier, removes }: Ejection): Ejected {
  const { checker } = project.expander;
  const draftOf = (fileName: string): DraftFile => new DraftFile(fileName, checker.textOf(fileName));
  const drafts = new Map(chosen.map((fileName) => [fileName, draftOf(fileName)]));
  const typed = expansions.flatMap(({ file, edits, plan, problems }): TypedFile[] => {
    const draft = drafts.get(file.fileName)!;
    if (plan && problems.length === 0 && !isJavaScript(file.fileName))
      return [{ draft, file, edits: emitFile(plan, planTypes(plan, checker)) }];
    draft.segments = applyToText(file, edits);
    return [];
  });
  const files = [...drafts.values()];
  if (typed.length === 0 && removes === "nothing") return { files, problems: [] };

  const program = new DraftProgram(project, [...files, ...others.map(draftOf)], earlier);
  try {
    new Typing(program, typed).run();
    const marked = typed.map(({ draft }) => draft);
    program.revise(marked, hoistTypeImports);
    const linked =
      removes === "nothing" ? marked : files.filter(({ fileName }) => project.expander.mayNameMarker(fileName));
    program.revise([...new Set([...marked, ...linked])], (file, draft, current) =>
      dropSpentNames(file, draft, current, removes === "imports and exports"),
    );
    const problems = [...remainingErrors(program), ...marked.flatMap(unnamedTypes)];
    if (removes === "nothing") return { files, problems };
    const texts = new Map(marked.map(({ fileName, text }) => [fileName, text]));
    const modules = leavePackage(program, files, removes === "imports and exports");
    return {
      files: [...files, ...modules],
      typed: texts,
      problems: [...problems, ...(removes === "imports" ? [] : files.flatMap(remainingImports))],
    };
  } finally {
    program.close();
  }
}
