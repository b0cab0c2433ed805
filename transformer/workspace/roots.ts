// A program of only what the markers need: the files that name one, and whatever brings in a global or an augmentation.
import path from "node:path";
import { broughtBy, inProgramOrder, type Reach, type Step } from "../cache/reach.js";
import { canonicalPath, entriesOf, readSource, SCRIPT } from "../compiler/disk.js";
import { MarkerNames } from "../find/marker-names.js";
import { isJavaScript } from "../find/requires.js";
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
  readonly #reaches = new Map<string, { readonly text: string; readonly steps: readonly Step[] }>();
  /** They stand for the imports of the files that are left out. */
  stubs: ReadonlyMap<string, string> = new Map();
  #byRealPath: ReadonlyMap<string, string> | undefined;
  #ordered: readonly string[] = [];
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
    return new Set(this.reach.config.fileNames.flatMap((name) => this.reachOf(name)));
  }

  /** What to give a program, with the stubs. */
  get inOrder(): string[] {
    return [...new Set([...this.#ordered, ...this.chosen])];
  }

  /** The tsconfig's name for a file that it reaches through a link. */
  linkTo(real: string): string | undefined {
    this.#byRealPath ??= new Map(this.reach.config.fileNames.map((name) => [canonicalPath(name), name]));
    return this.#byRealPath.get(real);
  }

  stepsOf(fileName: string, text = this.sources.read(fileName) ?? ""): readonly Step[] {
    let known = this.#reaches.get(fileName);
    if (known?.text !== text) this.#reaches.set(fileName, (known = { text, steps: this.reach.of(fileName, text) }));
    return known.steps;
  }

  reachOf(fileName: string, text?: string): readonly string[] {
    return broughtBy(this.stepsOf(fileName, text));
  }

  lastReachOf(fileName: string): readonly string[] | undefined {
    const steps = this.#reaches.get(fileName)?.steps;
    return steps && broughtBy(steps);
  }

  knows(names: MarkerNames): boolean {
    return names.all.every((name) => this.#names.has(name));
  }

  keep(fileNames: readonly string[]): boolean {
    const added = fileNames.filter((name) => this.reach.isRoot(name) && !this.#chosen.has(name));
    for (const name of added) this.#chosen.add(name);
    return added.length > 0;
  }

  /** Says whether the program needs other files than before. `names` are those that the last program knew markers by. */
  choose(names = this.#names): boolean {
    const textOf = (name: string): string => this.sources.read(name) ?? "";
    const mentioning = this.leftOut.filter((name) => names.mayBeIn(textOf(name)));
    const known = (this.#names = new MarkerNames(mentioning.map(textOf), names.all));
    const needed =
      known.all.length > names.all.length ? this.leftOut.filter((name) => known.mayBeIn(textOf(name))) : mentioning;
    const steps = inProgramOrder(this.reach.config.fileNames, (name) => this.stepsOf(name));
    const wanted = [...needed, ...steps.flatMap(([kind, name]) => (kind === "stub" ? [] : [name]))];
    // A program with no file does not load the packages in `types`, which may make a marker a global.
    const isEmpty = wanted.length + this.#chosen.size + steps.length === 0;
    const hasGrown = this.keep(isEmpty ? this.reach.config.fileNames.slice(0, 1) : wanted);
    const before = [this.#ordered, ...this.stubs].join();
    this.#arrange(this.leftOut.length > 0 ? steps.filter(([kind]) => kind !== "augmented") : []);
    return hasGrown || [this.#ordered, ...this.stubs].join() !== before;
  }

  /** Lines that follow one another share a stub. */
  #arrange(steps: readonly Step[]): void {
    const [ordered, stubs] = [[] as string[], new Map<string, string>()];
    steps.forEach(([kind, name, line], index) => {
      if (kind !== "stub") return void ordered.push(name);
      if (steps[index - 1]?.[1] !== name) ordered.push(name.replace(/(?=\.\w+$)/, `-${stubs.size}`));
      stubs.set(ordered.at(-1)!, `${stubs.get(ordered.at(-1)!) ?? "export {};"}\n${line}`);
    });
    for (const name of this.stubs.keys()) this.sources.overlays.delete(name);
    for (const [name, text] of stubs) this.sources.overlays.set(name, text);
    [this.#ordered, this.stubs] = [ordered, stubs];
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
      if (this.#names.mayBeIn(text) && this.addsNothing(name, reached, text)) this.joined.add(name);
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
