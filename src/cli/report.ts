import { shownPath } from "../../transformer/compiler/packages.js";
import { formatProblem, SetupError, type Problem } from "../../transformer/errors.js";
import type { Expansion } from "../../transformer/expander.js";

/** As `tsc` decides it. */
export function isPretty(option: unknown): boolean {
  if (typeof option === "boolean") return option;
  return !process.env.NO_COLOR && (Boolean(process.env.FORCE_COLOR) || process.stdout.isTTY === true);
}

function paint(style: number, text: string | number): string {
  return `\u001b[${style}m${text}\u001b[0m`;
}

const [INVERSE, GREY, RED, YELLOW, CYAN] = [7, 90, 91, 93, 96];

function withFrame({ severity, number, message, fileName, line, column, lineText, start, end }: Problem): string {
  const place = `${paint(CYAN, shownPath(fileName))}:${paint(YELLOW, line)}:${paint(YELLOW, column)}`;
  const width = Math.max(1, Math.min(end - start, lineText.length - column + 1));
  const colour = severity === "error" ? RED : YELLOW;
  return [
    `${place} - ${paint(colour, severity)}${paint(GREY, ` TS${number}: `)}${message}\n`,
    `${paint(INVERSE, line)} ${lineText.replaceAll("\t", " ")}`,
    `${paint(INVERSE, " ".repeat(String(line).length))} ${" ".repeat(column - 1)}${paint(colour, "~".repeat(width))}\n`,
  ].join("\n");
}

export function formatProblems(problems: readonly Problem[], pretty: boolean): string {
  return problems.map((problem) => `${pretty ? withFrame(problem) : formatProblem(problem)}\n`).join("");
}

export function problemsOf(expansions: readonly Expansion[]): Problem[] {
  return expansions.flatMap(({ problems, warnings }) => [...problems, ...warnings]);
}

export function fails(problems: readonly Problem[], strict: boolean): boolean {
  return problems.some(({ severity }) => strict || severity === "error");
}

/** Prints the errors and warnings, and gives the exit status. */
export function report(
  problems: readonly Problem[],
  stream: NodeJS.WriteStream,
  { pretty, strict }: { readonly pretty: boolean; readonly strict: boolean },
): number {
  stream.write(formatProblems(problems, pretty));
  return fails(problems, strict) ? 1 : 0;
}

export function countOf(errors: number): string {
  return errors === 1 ? "1 error" : `${errors} errors`;
}

export function formatStatus(message: string, pretty: boolean): string {
  const time = new Date().toLocaleTimeString();
  return pretty ? `[${paint(GREY, time)}] ${message}\n\n` : `${time} - ${message}\n\n`;
}

/** What to tell the user of an error that is no fault of ours, such as a folder that may not be read. */
export function sentenceOf(error: unknown): string | undefined {
  if (error instanceof SetupError) return error.message;
  return error instanceof Error && "syscall" in error ? `ts-delegate-to: ${error.message}.` : undefined;
}
