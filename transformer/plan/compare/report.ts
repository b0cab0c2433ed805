import type { WarningCode } from "../../errors.js";

/** Gives one warning on a marker for all the members named, and none if there are none. `detail` gets their names, quoted. */
export type Report = (
  code: WarningCode,
  subjects: readonly { readonly name: string }[],
  detail: (names: string) => string,
  fix?: string,
) => void;
