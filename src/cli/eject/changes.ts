import type { DraftFile } from "../../../transformer/eject/draft-file.js";
import { eject } from "../../../transformer/eject/ejection.js";
import type { Problem } from "../../../transformer/errors.js";
import { fails, problemsOf } from "../report.js";
import type { Selection } from "../selection.js";

export interface Changes {
  /** None if anything has failed. */
  readonly files: readonly DraftFile[] | undefined;
  readonly problems: readonly Problem[];
}

/** `isWhole` says that no file is left out, not even of another project. */
export function changesOf(selections: readonly Selection[], isWhole: boolean, strict: boolean): Changes {
  const ofMarkers = problemsOf(selections.flatMap(({ expansions }) => expansions));
  if (fails(ofMarkers, strict)) return { files: undefined, problems: ofMarkers };
  const earlier = new Map<string, string>();
  const results = selections
    .filter(({ chosen }) => chosen.length > 0)
    .map((each) => {
      const result = eject({ ...each, earlier, removes: isWhole ? "imports and exports" : "imports" });
      for (const [fileName, text] of result.typed ?? []) earlier.set(fileName, text);
      return result;
    });
  const problems = [...ofMarkers, ...results.flatMap((each) => each.problems)];
  const files = results.flatMap((each) => each.files).filter(({ text, source }) => text !== source);
  return { files: fails(problems, strict) ? undefined : files, problems };
}
