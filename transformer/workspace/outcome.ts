// Whatever way a file took through a build, its output must hold no marker.
import { readSource, SCRIPT } from "../compiler/disk.js";
import { isInstalled } from "../compiler/packages.js";
import { problemAt, SetupError, type Problem } from "../errors.js";
import type { Expansion } from "../expander.js";
import { findMarkerCalls, markersOfPackage, type Call, type MarkersOf } from "../find/marker-calls.js";
import { PACKAGE_NAME } from "../find/marker-names.js";
import type { MarkerUse } from "../find/markers.js";
import { isJavaScript } from "../find/requires.js";
import { rootOf } from "../find/spent-imports.js";
import { accessedName, isAccess } from "../syntax/expressions.js";
import { declarationOf } from "../syntax/scope.js";
import { isInStatementList } from "../syntax/walk.js";
import type { Workspace } from "./workspace.js";

/** Why a host thinks that a file's markers were left in, and what to do about it. */
export type Cause = readonly [detail: string, fix?: string];

const INSTALLED: Cause = [
  "Files in node_modules are not compiled by default.",
  "Build that package with ts-delegate-to, or take it in with the options `include` and `exclude`.",
];

/** A component's text, with all but its scripts turned to spaces. */
function scriptsOf(fileName: string, text: string): string {
  if (SCRIPT.test(fileName) || !/^\s*<script\b/m.test(text)) return text;
  return text.replace(/(^|<\/script>)[^]*?(<script\b("[^"]*"|[^">])*>|$)/g, (markup) => " ".repeat(markup.length));
}

/** The module from which a use takes its marker, and the name there. A global has no module. */
function importOf({ reference }: MarkerUse): { specifier: string | undefined; name: string } {
  const root = rootOf(reference);
  const declared = root.is("Identifier") ? declarationOf(root.value, root) : undefined;
  const statement = declared?.closest(isInStatementList);
  const isDefault = declared?.parent?.is("ImportClause");
  const ownName = isDefault ? "default" : (declared?.parent?.child("propertyName") ?? root).source;
  return {
    specifier: statement && (/["']([^"']+)["'][^"']*$/.exec(statement.source)?.[1] ?? ""),
    name: isAccess(reference) ? (accessedName(reference) ?? "") : ownName,
  };
}

/** What it takes to know a file's markers again in later code, and to point at the first. */
export interface MarkerTrace {
  readonly fileName: string;
  readonly source: string;
  readonly imports: readonly ReturnType<typeof importOf>[];
  readonly first: { readonly start: number; readonly end: number } | undefined;
}

export function traceOf({ file, uses }: Expansion): MarkerTrace {
  const first = uses[0] && { start: uses[0].reference.start, end: uses[0].reference.end };
  return { fileName: file.fileName, source: file.source, imports: uses.map(importOf), first };
}

/** The calls, in what has become of a file, of the markers that the compiler found in it. */
export function callsLeftOf(trace: MarkerTrace | undefined, code: string): Call[] {
  const imports = trace?.imports ?? [];
  const namesFrom = (specifier: string | undefined): string[] =>
    imports.filter((each) => each.specifier === specifier).map(({ name }) => name);
  if (!code.includes(PACKAGE_NAME) && !imports.some(({ name }) => code.includes(name))) return [];
  return findMarkerCalls(code, (from) => [...namesFrom(from), ...markersOfPackage(from)], namesFrom(undefined));
}

function leftAt(fileName: string, source: string, call: Omit<Call, "name"> | undefined, [detail, fix]: Cause): Problem {
  const place = { file: { fileName, source }, start: call?.start ?? 0, end: call?.end ?? 0 };
  return problemAt("left-marker", place, `A marker of this file is still in the output. ${detail}`, fix);
}

/** For a file that we have expanded: whether `code`, which a later step made of it, has its markers all the same. */
export function markerLeftDespite(trace: MarkerTrace, code: string, cause: Cause): Problem | undefined {
  return callsLeftOf(trace, code).length > 0 ? leftAt(trace.fileName, trace.source, trace.first, cause) : undefined;
}

function causeByKind(fileName: string): Cause {
  if (isJavaScript(fileName))
    return ["JavaScript is compiled only under `allowJs`.", 'Set `"allowJs": true` in the tsconfig.'];
  return ["Markers are compiled only in TypeScript and JavaScript files.", "Move this code to a `.ts` file."];
}

function traceIn(workspace: Workspace, fileName: string, source: string): MarkerTrace | undefined {
  try {
    return workspace.compile(fileName, source)?.trace;
  } catch (error) {
    // The file may have been left out because its project cannot be opened.
    if (error instanceof SetupError) return undefined;
    throw error;
  }
}

/** Goes by the text alone. `code` is what the build made of the file, where the host shows that. */
export function markerWrittenIn(
  fileName: string,
  code: string | undefined,
  cause: Cause,
  markersOf: MarkersOf = markersOfPackage,
): Problem | undefined {
  const mayCall = (text: string): boolean =>
    markersOf === markersOfPackage ? text.includes(PACKAGE_NAME) : /\b(import|require)\b/.test(text);
  if (code !== undefined && !(mayCall(code) && findMarkerCalls(code, markersOf).length > 0)) return undefined;
  const source = readSource(fileName) ?? code ?? "";
  const [written] = mayCall(source) ? findMarkerCalls(scriptsOf(fileName, source), markersOf) : [];
  return written || code !== undefined ? leftAt(fileName, source, written, cause) : undefined;
}

/** For a file that we were never given. Another route may well have compiled its markers, which `code` would show. */
export function markerLeftIn(
  workspace: Workspace,
  fileName: string,
  code: string | undefined,
  cause: Cause,
): Problem | undefined {
  const { suspects } = workspace;
  if (isInstalled(fileName)) return markerWrittenIn(fileName, code, INSTALLED);
  if (!suspects.isCompiled(fileName))
    return markerWrittenIn(fileName, code, causeByKind(fileName), (from) => suspects.markersOf(from, fileName));
  const source = readSource(fileName);
  const trace = source === undefined ? undefined : traceIn(workspace, fileName, source);
  return trace?.first ? markerLeftDespite(trace, code ?? source!, cause) : markerWrittenIn(fileName, code, cause);
}
