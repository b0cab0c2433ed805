// A program of only what the markers need: the files that name one, and enough others to bring in every global and augmentation.
import path from "node:path";
import { entriesOf, readSource, SCRIPT } from "../compiler/disk.js";
import { MarkerNames } from "../find/marker-names.js";
import { isJavaScript } from "../find/requires.js";
import { isAmbient, type Reach } from "../cache/reach.js";
import type { Sources } from "./sources.js";

/** How many files are read in search of others that a host will ask about. */
const NEIGHBOUR_LIMIT = 5000;

export class Roots {
  /** Files that the tsconfig does not include, in the order in which they have joined. */
  readonly joined = new Set<string>();
  /** All those outside it that have been asked about. They may bring augmentations along. */
  readonly visitors = new Set<string>();
  /** Of the tsconfig's files. It only grows, so that an edit seldom means a new program. */
  readonly #chosen = new Set<string>();
  readonly #reaches = new Map<string, { readonly text: string; readonly reach: readonly string[] }>();
  #names = new MarkerNames([]);

  constructor(
    readonly reach: Reach,
    readonly sources: Sources,
  ) {}

  get chosen(): string[] {
    return this.reach.config.fileNames.filter((name) => this.#chosen.has(name));
  }

  get leftOut(): string[] {
    return this.reach.config.fileNames.filter((name) => !this.#chosen.has(name));
  }

  /** All that the tsconfig's files bring in. */
  get reached(): Set<string> {
    return new Set(this.chosen.flatMap((name) => this.reachOf(name)));
  }

  reachOf(fileName: string, text = this.sources.read(fileName) ?? ""): readonly string[] {
    let known = this.#reaches.get(fileName);
    if (known?.text !== text) this.#reaches.set(fileName, (known = { text, reach: this.reach.of(fileName, text) }));
    return known.reach;
  }

  lastReachOf(fileName: string): readonly string[] | undefined {
    return this.#reaches.get(fileName)?.reach;
  }

  keep(fileNames: readonly string[]): boolean {
    const added = fileNames.filter((name) => this.reach.isRoot(name) && !this.#chosen.has(name));
    for (const name of added) this.#chosen.add(name);
    return added.length > 0;
  }

  /** Says whether more files are needed. `names` are those that the last program knew markers by. */
  choose(names = this.#names): boolean {
    const textOf = (name: string): string => this.sources.read(name) ?? "";
    const size = this.#chosen.size;
    this.#names = new MarkerNames(
      this.leftOut.map(textOf).filter((text) => names.mayBeIn(text)),
      names.all,
    );
    this.keep(this.leftOut.filter((name) => this.#names.mayBeIn(textOf(name))));
    const { reached } = this;
    const bringsMore = (name: string): boolean => this.reachOf(name).some((each) => !reached.has(each));
    // A short file is likely to import the least.
    for (const name of this.leftOut.filter(bringsMore).sort((a, b) => textOf(a).length - textOf(b).length)) {
      if (!bringsMore(name)) continue;
      this.#chosen.add(name);
      for (const each of this.reachOf(name)) reached.add(each);
    }
    return this.#chosen.size > size;
  }

  /** Whether a file outside the tsconfig would bring in nothing that is not there. */
  addsNothing(fileName: string, reached = this.#reachedWithJoined(), text?: string): boolean {
    return this.reachOf(fileName, text).every((each) => reached.has(each));
  }

  /**
   * A file outside the tsconfig comes with those near it that name a marker, since a test runner will ask about them next.
   * Only those that bring in nothing more, so that they change no type.
   */
  join(fileName: string): void {
    this.joined.add(fileName);
    const reached = this.#reachedWithJoined();
    for (const name of this.#neighboursOf(fileName)) {
      const text = readSource(name) ?? "";
      if (this.#names.mayBeIn(text) && !isAmbient(name, text) && this.addsNothing(name, reached, text))
        this.joined.add(name);
    }
  }

  #reachedWithJoined(): Set<string> {
    return new Set([...this.reached, ...[...this.joined].flatMap((name) => this.reachOf(name))]);
  }

  /** The other files outside the tsconfig, below the same folder of the project. */
  #neighboursOf(fileName: string): string[] {
    const home = path.posix.dirname(this.reach.config.path ?? fileName);
    const [top, below] = path.posix.relative(home, fileName).split("/");
    if (top === ".." || fileName.includes("/node_modules/")) return [];
    const found: string[] = [];
    const folders = [below ? `${home}/${top}` : home];
    for (const folder of folders) {
      const { files, directories } = entriesOf(folder);
      // Another tsconfig may have the files there.
      if (folder !== path.posix.dirname(fileName) && files.includes("tsconfig.json")) continue;
      found.push(...files.map((name) => `${folder}/${name}`));
      if (found.length + folders.length > NEIGHBOUR_LIMIT || !below) break;
      folders.push(
        ...directories.filter((name) => !/^(node_modules$|\.)/.test(name)).map((name) => `${folder}/${name}`),
      );
    }
    const isAlike = (name: string): boolean => SCRIPT.test(name) && isJavaScript(name) === isJavaScript(fileName);
    return found.filter((name) => isAlike(name) && !this.reach.isRoot(name) && !this.joined.has(name));
  }
}
