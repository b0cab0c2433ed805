import { parseArgs, type ParseArgsConfig } from "node:util";
import { SetupError } from "../../transformer/errors.js";
import { isPretty } from "./report.js";

/** The arguments of every command but `build`, which has those of `tsc`. */
export interface Arguments {
  readonly project: string | undefined;
  readonly files: readonly string[];
  readonly pretty: boolean;
  readonly strict: boolean;
  readonly write: boolean;
  readonly out: string | undefined;
  readonly watch: boolean;
}

const COMMON = {
  project: { type: "string", short: "p" },
  pretty: { type: "string" },
  strict: { type: "boolean" },
} as const;
const OF_EJECT = {
  write: { type: "boolean" },
  out: { type: "string" },
  watch: { type: "boolean", short: "w" },
} as const;

export function readArguments(args: readonly string[], command: "check" | "expand" | "eject"): Arguments {
  const spelt = args.flatMap((argument, index) =>
    argument === "--pretty" && !/^(true|false)$/.test(args[index + 1] ?? "") ? [argument, "true"] : [argument],
  );
  const options: ParseArgsConfig["options"] = command === "eject" ? { ...COMMON, ...OF_EJECT } : COMMON;
  try {
    const { values, positionals } = parseArgs({ args: spelt, allowPositionals: command !== "check", options });
    const { project, pretty, strict, write, out, watch } = values as Partial<Record<string, string | boolean>>;
    return {
      project: project as string | undefined,
      files: positionals,
      pretty: isPretty(pretty && pretty === "true"),
      strict: strict === true,
      write: write === true,
      out: out as string | undefined,
      watch: watch === true,
    };
  } catch (error) {
    throw new SetupError(`${(error as Error).message.split(". ")[0]}; see --help.`);
  }
}
