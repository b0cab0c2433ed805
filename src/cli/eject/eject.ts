import fs from "node:fs";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { readSource } from "../../../transformer/compiler/disk.js";
import { shownPath } from "../../../transformer/compiler/packages.js";
import type { DraftFile } from "../../../transformer/eject/draft-file.js";
import { SetupError } from "../../../transformer/errors.js";
import { Workspace } from "../../../transformer/workspace/workspace.js";
import { readArguments, type Arguments } from "../arguments.js";
import { report } from "../report.js";
import { selectAll, selectNamed } from "../selection.js";
import { findTsconfig } from "../tsconfig.js";
import { changesOf } from "./changes.js";
import { ProjectCopy } from "./copy.js";
import { encode } from "./encoding.js";
import { readBytes, replaceFiles } from "./replace-files.js";
import { watchCopy } from "./watch.js";

function diffOf(draft: DraftFile): string {
  const { fileName, source, text } = draft;
  const name = shownPath(fileName);
  const mark = readBytes(fileName)?.toString("utf8", 0, 3) === "\uFEFF" ? "\uFEFF" : "";
  const before = fs.existsSync(fileName) ? `a/${name}` : "/dev/null";
  return createTwoFilesPatch(before, `b/${name}`, mark + source, mark + text, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
}

function write(files: readonly DraftFile[], isWhole: boolean): void {
  const edited = files.find(({ fileName, source }) => (readSource(fileName) ?? "") !== source);
  if (edited) throw new SetupError(`${shownPath(edited.fileName)} has changed meanwhile, so nothing was written.`);
  replaceFiles(new Map(files.map((file) => [file.fileName, encode(file, readBytes(file.fileName))])));
  for (const { fileName } of files) console.log(`Wrote ${shownPath(fileName)}`);
  if (files.length === 0) console.log("There is nothing to eject.");
  else if (isWhole) console.log("Take ts-delegate-to out of your build's set-up, and uninstall it.");
}

function checkFlags({ write, out, watch, files }: Arguments): void {
  if (write && out !== undefined) throw new SetupError("eject takes --write or --out, and not both.");
  if (watch && out === undefined) throw new SetupError("--watch keeps a copy fresh, so it needs --out.");
  if (out !== undefined && files.length > 0)
    throw new SetupError("--out copies a whole project, so it takes no files.");
}

/** Gives the exit status; none while it watches. */
export function eject(args: readonly string[]): number | undefined {
  const command = readArguments(args, "eject");
  checkFlags(command);
  const { project, files, out } = command;
  const isWhole = files.length === 0;
  const tsconfig = project !== undefined || isWhole ? findTsconfig(project) : undefined;
  if (out !== undefined) {
    const copy = new ProjectCopy(tsconfig!, out, command);
    return command.watch ? watchCopy(copy, command.pretty) : report(copy.update(), process.stderr, command);
  }
  const workspace = new Workspace({ tsconfig, isWhole: true, cache: false });
  try {
    const changes = changesOf(
      isWhole ? selectAll(workspace, tsconfig!) : selectNamed(workspace, files),
      isWhole,
      command.strict,
    );
    const status = report(changes.problems, process.stderr, command);
    if (!changes.files) console.error(command.write ? "Nothing was written." : "There is no diff.");
    else if (command.write) write(changes.files, isWhole);
    else process.stdout.write(changes.files.map(diffOf).join(""));
    return status;
  } finally {
    workspace.close();
  }
}
