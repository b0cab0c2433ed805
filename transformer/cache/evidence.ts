// What a cached value was made from, in a form that can be held against the disk without a compiler.
import path from "node:path";
import { entriesOf, readSource, stampOf } from "../compiler/disk.js";
import { answerTo, type Look, type Looks } from "../compiler/looks.js";
import { hashOf } from "./store.js";

/** A text has its hash after its stamp. The stamp only saves the reading: any change moves a file's `ctime`. */
type Fact = readonly [look: Look, path: string, answer: string, hash?: string];

export interface Evidence {
  readonly facts: readonly Fact[];
  /** For a tsconfig: the files that its patterns could match. Other names in a folder do not count. */
  readonly listed?: string | undefined;
}

function contentHashOf(fileName: string): string {
  const text = readSource(fileName);
  return text === undefined ? "" : hashOf(text);
}

function holdsAny(folder: string, listed: RegExp, depth = 0): boolean {
  const { files, directories } = entriesOf(folder);
  // Links can make a tree endless.
  return (
    depth > 32 ||
    files.some((name) => listed.test(name)) ||
    directories.some((name) => holdsAny(path.join(folder, name), listed, depth + 1))
  );
}

/** A build's own output is new in the folder at the second build, and must not count. */
function listsTheSame(folder: string, answer: string, listed: RegExp): boolean {
  const [before, now] = [JSON.parse(answer) as ReturnType<typeof entriesOf>, entriesOf(folder)];
  const sources = ({ files }: typeof now): string => files.filter((name) => listed.test(name)).join("/");
  const known = new Set([...before.directories, "node_modules", ".git"]);
  return (
    sources(before) === sources(now) &&
    !now.directories.some((name) => !known.has(name) && holdsAny(path.join(folder, name), listed))
  );
}

export function stillHolds({ facts, listed }: Evidence): boolean {
  return facts.every(([look, name, answer, hash]) => {
    if (look === "text") return stampOf(name) === answer || contentHashOf(name) === hash;
    return look === "entries" && listed
      ? listsTheSame(name, answer, new RegExp(listed))
      : answerTo(look, name) === answer;
  });
}

/** None if anything has changed since the compiler looked, for then nobody knows what it saw. */
export function evidenceOf(sources: readonly (Looks | undefined)[], listed?: RegExp): Evidence | undefined {
  const lists = sources.map((looks) => looks?.all);
  if (!lists.every((list) => list !== undefined)) return undefined;
  const seen = lists.flat();
  const facts = seen.map((fact): Fact => (fact[0] === "text" ? [...fact, contentHashOf(fact[1])] : fact));
  // Without the hashes, so that each text must have the stamp that it had.
  return stillHolds({ facts: seen, listed: listed?.source }) ? { facts, listed: listed?.source } : undefined;
}
