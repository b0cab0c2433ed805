import type { Installation } from "../../transformer/compiler/installation.js";
import { runStockTsc } from "./stock-tsc.js";

const EMITTED_FILE = /^TSFILE: +(.*?)\r?\n/gm;
const LISTED_FILE = /^((?:\/|[A-Za-z]:\/|bundled:).*\.(?:[cm]?[jt]sx?|json))\r?\n/gm;

export interface TscRun {
  readonly status: number;
  /** What it has printed, without the lists that only we asked for. */
  readonly output: string;
  readonly emitted: readonly string[];
  /** The files of its program, if they were asked for. */
  readonly listed: readonly string[];
}

export interface RunOptions {
  readonly pretty: boolean;
  /** Whether the user wants the list of emitted files too. */
  readonly showsEmitted?: boolean;
  readonly listsFiles?: boolean;
}

/** One run of the stock `tsc` 7, which says what it has written. */
export async function runTsc(
  installation: Installation,
  args: readonly string[],
  { pretty, showsEmitted, listsFiles }: RunOptions,
): Promise<TscRun> {
  let printed = "";
  const more = ["--listEmittedFiles", "--pretty", String(pretty), ...(listsFiles ? ["--listFiles"] : [])];
  const status = await runStockTsc(installation, [...args, ...more], (text) => (printed += text));
  const namesIn = (pattern: RegExp): string[] => Array.from(printed.matchAll(pattern), ([, name]) => name!);
  const output = showsEmitted ? printed : printed.replace(EMITTED_FILE, "");
  return {
    status,
    output: listsFiles ? output.replace(LISTED_FILE, "") : output,
    emitted: namesIn(EMITTED_FILE),
    listed: listsFiles ? namesIn(LISTED_FILE) : [],
  };
}
