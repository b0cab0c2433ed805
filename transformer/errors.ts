import fs from "node:fs";
import { shownPath } from "./compiler/packages.js";
import type { Node } from "./syntax/node.js";

interface CatalogEntry {
  /** The number that `tsc` prints after `TS`. */
  readonly number: number;
  readonly when: string;
  /** Ends each message that has no more exact fix. */
  readonly fix: string;
}

export const MEMBER_LIMIT = 10_000;
export const FLATTEN_LIMIT = 16;

/** Every error that a build can report. `docs/errors.md` is made from it. */
export const catalog = {
  "bad-placement": {
    number: 990001,
    when: "A marker is used as a value, or as a statement that is conditional, nested or outside a constructor.",
    fix: "Call it as a top-level statement of a constructor, in an `extends` clause, or where its result is used.",
  },
  "bad-target": {
    number: 990002,
    when: "The target in a class is not a place, or names a field that does not exist.",
    fix: "Keep the target in a field and name that field, as in `this.inner`.",
  },
  "unknown-members": {
    number: 990003,
    when: "`T` is `any`, depends on a type parameter or an unresolved type, or has no named members.",
    fix: "Give a type argument that lists the members, as in `delegateTo<Store>(…)`.",
  },
  "missing-member": {
    number: 990004,
    when: "The target lacks a member of `T`, or its type does not fit. An `any` target is trusted.",
    fix: "Leave the member out with `Omit`, or map it with the `names` option.",
  },
  "nullable-target": {
    number: 990005,
    when: "The target may be `null` or `undefined`, and `optional` is not set.",
    fix: "Give it a type that excludes `null` and `undefined`, or use `delegateTo<Maybe<T>>(…, { optional: true })`.",
  },
  conflict: {
    number: 990006,
    when: "Two markers give one name, or an inherited field or a local name would hide what a marker generates.",
    fix: "Leave the member out with `Omit`, or declare it in the class.",
  },
  unimplemented: {
    number: 990007,
    when: "The merged interface of a marked class promises something that nothing provides, or `implement` lacks a handler.",
    fix: "Add the member to a marker or to the class, vouch for it with a `declare` field, or take it out of the interface.",
  },
  "captured-local": {
    number: 990008,
    when: "A hook in a class uses a parameter or a local of the constructor.",
    fix: "Keep the value in a field and read it through `this`.",
  },
  "not-interceptable": {
    number: 990009,
    when: "A hook applies to a member that is a field, such as an arrow function, or that has no body.",
    fix: "Make it a method, or a getter and a setter, or leave it out with `Omit`.",
  },
  "bad-option": {
    number: 990010,
    when: "An option, a hook or a handler is unknown, computed or misplaced.",
    fix: "Write options as literals, in place.",
  },
  "unreachable-symbol": {
    number: 990011,
    when: "A member's key is a symbol that this file cannot import.",
    fix: "Export the symbol and import it in this file, or leave the member out with `Omit`.",
  },
  "too-large": {
    number: 990012,
    when: `One marker would give over ${MEMBER_LIMIT} members, or \`flatten\` would go deeper than ${FLATTEN_LIMIT}.`,
    fix: "Choose fewer members with `Pick`.",
  },
  "bad-source": {
    number: 990013,
    when: "A file with markers has a syntax error or cannot be decoded, or another tool has stripped its types.",
    fix: "Mend the file, and run ts-delegate-to before any tool that strips types.",
  },
  "stale-build": {
    number: 990014,
    when: "`--build` on TypeScript before 5.6 keeps no record for a project that is not incremental, so it could keep old forwarders.",
    fix: 'Set `"incremental": true` in this project\'s tsconfig.',
  },
  internal: {
    number: 990015,
    when: "ts-delegate-to itself has failed on a file. The markers are left as they are, so they throw when run.",
    fix: "Please report it with this marker, and write the members by hand until it is mended.",
  },
  "unresolved-marker": {
    number: 990016,
    when: "A call looks like a marker, and the compiler cannot tell what its name refers to.",
    fix: "Make the import resolve to its types: install the package, or add the alias to the `paths` of the tsconfig.",
  },
  "left-marker": {
    number: 990017,
    when: "The output still holds a marker: another plugin took the file first, or it is not a file that is compiled.",
    fix: "Put ts-delegate-to before the other plugins, and keep markers in files that it compiles.",
  },
  "bad-output": {
    number: 990018,
    when: "The output of a file with markers is not where the compiler says it goes, or cannot be written.",
    fix: "Delete the project's `.tsbuildinfo` file and build again.",
  },
} as const satisfies Record<string, CatalogEntry>;

/** Every warning: the program builds, and one of its members may not do what its type says. */
export const warningCatalog = {
  "interface-mismatch": {
    number: 990101,
    when: "The merged interface of a class gives a member another type or writability than its marker does, or promises one that is only abstract in the base class.",
    fix: "Make the interface extend the marker's own type, such as `Each<T>` or `Maybe<T>`.",
  },
  "target-mismatch": {
    number: 990102,
    when: "A member does not fit the target once `wrap` and `unwrap` are applied, or lacks an argument that the target needs.",
    fix: "Mend the member's type in `T` or the conversion, or write the member by hand.",
  },
  "not-provided": {
    number: 990103,
    when: "The wrapper's type has a member or a call signature that no generated code can provide.",
    fix: "Leave it out of `T`, with `Pick` or `Omit`.",
  },
  "async-around": {
    number: 990104,
    when: "`around`, `onError` or a `call` handler gives a promise for a method that does not return one.",
    fix: "Choose the methods that return promises with `Pick`, or make the hook synchronous.",
  },
  "unawaited-thenable": {
    number: 990105,
    when: "A method returns a thenable that is not a plain `Promise`, so `after`, `onError` and `finally` would not wait for it.",
    fix: "Give `{ wait: true }` as the third argument to wait, or `{ wait: false }` to run the hooks at once.",
  },
  "unreachable-hook": {
    number: 990106,
    when: "A hook names a member for which it never runs.",
    fix: "Use the hook that sees this kind of member, or write the check into the member itself.",
  },
  "private-override": {
    number: 990107,
    when: "A forwarder replaces a private member of the base class, which the base's own code still uses.",
    fix: "Leave the member out with `Omit`, or give it another name with the `names` option.",
  },
  "one-shot-iterator": {
    number: 990108,
    when: "The targets of `delegateToEach` are an iterator in a field, which is empty after the first access.",
    fix: "Keep the targets in an array or a `Set`.",
  },
  "wildcard-type": {
    number: 990120,
    when: "`T` comes from a wildcard declaration, such as that of `*.vue` or `*.svelte`, which does not know the file's own members.",
    fix: "Write the members in an interface, and give that as `T`.",
  },
  "untyped-declarations": {
    number: 990121,
    when: "A later plugin writes declaration files from the generated code, whose parameters have no types.",
    fix: "Turn that plugin's declarations off, and write them with `tsc --emitDeclarationOnly`.",
  },
  "ejected-types": {
    number: 990130,
    when: "The code that `expand` or `eject` gives has a type error that the source does not have. It runs as the markers would.",
    fix: "Mend the type by hand, in the ejected code.",
  },
  "still-imported": {
    number: 990131,
    when: "After `eject`, a file still loads the package, as the config of a bundler does.",
    fix: "Remove that by hand before you uninstall the package.",
  },
} as const satisfies Record<string, CatalogEntry>;

export type ErrorCode = keyof typeof catalog;
export type WarningCode = keyof typeof warningCatalog;

const ENTRIES: Readonly<Record<ErrorCode | WarningCode, CatalogEntry>> = { ...catalog, ...warningCatalog };

/** An error or a warning in a user's file, as plain data that every host can report. */
export interface Problem {
  readonly code: ErrorCode | WarningCode;
  readonly severity: "error" | "warning";
  /** The number that `tsc` prints after `TS`. */
  readonly number: number;
  /** `ts-delegate-to(<code>): what is wrong, and the fix`. */
  readonly message: string;
  readonly fileName: string;
  readonly start: number;
  readonly end: number;
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 code units. */
  readonly column: number;
  readonly lineText: string;
}

export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/** A range of a file. A node is one. */
export interface Place {
  readonly file: Pick<Node, "fileName" | "source">;
  readonly start: number;
  readonly end: number;
}

export function problemAt(code: Problem["code"], at: Place, detail: string, fix?: string): Problem {
  const { file, start, end } = at;
  const before = file.source.slice(0, start).split(LINE_BREAK);
  const column = (before.at(-1)?.length ?? 0) + 1;
  const lineText = file.source.slice(start - column + 1).split(LINE_BREAK, 1)[0] ?? "";
  const message = `ts-delegate-to(${code}): ${detail} ${fix ?? ENTRIES[code].fix}`;
  const severity = code in warningCatalog ? "warning" : "error";
  return {
    code,
    severity,
    number: ENTRIES[code].number,
    message,
    fileName: file.fileName,
    start,
    end,
    line: before.length,
    column,
    lineText,
  };
}

/** Ends the planning of one marker. */
export class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function refuse(code: ErrorCode, at: Node, detail: string, fix?: string): never {
  throw new Refusal(problemAt(code, at, detail, fix));
}

/** The user's project cannot be opened at all. The message is one sentence for the user. */
export class SetupError extends Error {
  constructor(sentence: string) {
    super(`ts-delegate-to: ${sentence}`);
    this.stack = `Error: ${this.message}`;
  }
}

/** Names for a message, quoted, and cut short when there are many. */
export function quoted(names: readonly string[]): string {
  const shown = names.slice(0, 8).map((name) => JSON.stringify(name));
  return shown.join(", ") + (names.length > shown.length ? ` and ${names.length - shown.length} more` : "");
}

/** A piece of the user's code for a message, on one line. */
export function excerpt(node: Node): string {
  const text = node.source.replace(/\s+/g, " ");
  return `\`${text.length > 60 ? `${text.slice(0, 59)}…` : text}\``;
}

/** `tsc`'s one-line form, which editors and CI know how to read. */
export function formatProblem({ severity, number, message, fileName, line, column }: Problem): string {
  return `${shownPath(fileName)}(${line},${column}): ${severity} TS${number}: ${message}`;
}

/** For a host that has no channel for warnings. The write is direct, since a worker's stream may never be flushed. */
export function printWarnings(warnings: readonly Problem[] = []): void {
  for (const warning of warnings) fs.writeSync(2, `${formatProblem(warning)}\n`);
}

/** Fails a host that has no better way to show errors. */
export class MarkerError extends Error {
  constructor(readonly problems: readonly Problem[]) {
    super(problems.map(formatProblem).join("\n"));
    // Our own frames would only bury the user's location.
    this.stack = `Error: ${this.message}`;
  }
}
