import { readSource } from "../../transformer/compiler/disk.js";
import { SetupError } from "../../transformer/errors.js";

/** After these, `@name` is a value. */
const TAKES_A_PATH = /^--?(p|project|outFile|tsBuildInfoFile|generateCpuProfile)$/i;

/** The arguments with each `@file` replaced by those in it. `tsc` reports one that cannot be read or split. */
export function withResponseFiles(args: readonly string[], open: readonly string[] = []): string[] {
  return args.flatMap((argument, index) => {
    const isFile = argument.startsWith("@") && !TAKES_A_PATH.test(args[index - 1] ?? "");
    if (isFile && open.includes(argument)) throw new SetupError(`The response file ${argument.slice(1)} names itself.`);
    const text = isFile ? readSource(argument.slice(1)) : undefined;
    const words = [...(text ?? "").matchAll(/"([^"]*)"|\S+/g)];
    if (text === undefined || words.some(([word, quoted]) => quoted === undefined && word.startsWith('"')))
      return [argument];
    return withResponseFiles(
      words.map(([word, quoted]) => quoted ?? word),
      [...open, argument],
    );
  });
}
