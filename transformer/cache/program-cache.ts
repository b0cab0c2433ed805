import type { Config } from "../compiler/compiler.js";
import { readSource, stampOf } from "../compiler/disk.js";
import { type Looks } from "../compiler/looks.js";
import { MarkerNames } from "../find/marker-names.js";
import { remember } from "../remember.js";
import { inProgramOrder, type Reach, type Step } from "./reach.js";
import { evidenceOf, stillHolds, type Evidence } from "./evidence.js";
import { hashOf, type Store } from "./store.js";

/** A program as it was loaded. */
export interface Loaded {
  readonly looks: Looks | undefined;
  /** Its files, without the compiler's libraries. */
  readonly files: readonly string[];
  /** Those of the tsconfig's files that it was given. */
  readonly roots: readonly string[];
  /** For each of the tsconfig's files. One with no stamp is read again. */
  readonly steps: readonly (readonly [fileName: string, stamp: string | undefined, steps: readonly Step[]])[];
  /** The names under which it knows markers. */
  readonly names: readonly string[];
}

interface Snapshot extends Omit<Loaded, "looks"> {
  readonly evidence: Evidence;
}

/** A snapshot that is true of the disk. */
export interface Valid {
  readonly files: readonly string[];
  readonly roots: ReadonlySet<string>;
  readonly names: MarkerNames;
}

/** What has been worked out from one project's program. Each value names the snapshot of the program that gave it. */
export class ProgramCache {
  readonly #valid = new Map<string, Valid | undefined>();
  readonly #saved = new WeakMap<Loaded, string | undefined>();
  readonly #scope: string;
  #latest: [Valid | undefined] | undefined;

  constructor(
    readonly store: Store,
    readonly config: Config,
    readonly reach: Reach,
    variant: unknown,
  ) {
    this.#scope = hashOf(JSON.stringify([config.path, config.options, config.references, variant]));
  }

  /** The disk may have changed. */
  forget(): void {
    this.#valid.clear();
    this.#latest = undefined;
  }

  /** The last program that was saved, if nothing that matters has changed since. */
  get latest(): Valid | undefined {
    return (this.#latest ??= [this.#validate(this.store.read<string>([this.#scope, "latest"]))])[0];
  }

  read<T>(key: unknown): { value: T; program: Valid } | undefined {
    const entry = this.store.read<{ id: string; value: T }>([this.#scope, "value", key]);
    const program = this.#validate(entry?.id);
    return program && { value: entry!.value, program };
  }

  write(key: unknown, value: unknown, loaded: Loaded): void {
    const id = this.save(loaded);
    if (id) this.store.write([this.#scope, "value", key], { id, value });
  }

  save(loaded: Loaded): string | undefined {
    if (this.#saved.has(loaded)) return this.#saved.get(loaded);
    const { looks, ...lists } = loaded;
    const evidence = evidenceOf([looks, this.reach.looks]);
    const snapshot: Snapshot | undefined = evidence && { ...lists, evidence };
    const id = snapshot && hashOf(JSON.stringify(snapshot));
    this.#saved.set(loaded, id);
    if (!id) return undefined;
    this.store.write([this.#scope, "snapshot", id], snapshot);
    this.store.write([this.#scope, "latest"], id);
    return id;
  }

  #validate(id: string | undefined): Valid | undefined {
    if (id === undefined) return undefined;
    return remember(this.#valid, id, () => {
      const snapshot = this.store.read<Snapshot>([this.#scope, "snapshot", id]);
      if (!snapshot || !stillHolds(snapshot.evidence)) return undefined;
      const names = new MarkerNames([], snapshot.names);
      return this.#wouldBeChosenAgain(snapshot, names)
        ? { files: snapshot.files, roots: new Set(snapshot.roots), names }
        : undefined;
    });
  }

  /** Whether the program would have the same roots and stubs in the same order, and need no other file, old or new. */
  #wouldBeChosenAgain({ roots, steps }: Snapshot, names: MarkerNames): boolean {
    const { fileNames } = this.config;
    const given = new Set(roots);
    // An import of a file that has gone may mean another now.
    if (steps.some(([name]) => !this.reach.isRoot(name))) return false;
    if (fileNames.filter((name) => given.has(name)).join() !== roots.join()) return false;
    const before = new Map(steps.map((entry) => [entry[0], entry]));
    const changed = new Map<string, readonly Step[]>();
    for (const name of fileNames) {
      const old = before.get(name);
      if (given.has(name) || (old?.[1] && old[1] === stampOf(name))) continue;
      const text = readSource(name);
      const now: Step[] = text === undefined || names.mayBeIn(text) ? [["needed", name]] : this.reach.of(name, text);
      if (JSON.stringify(now) !== JSON.stringify(old?.[2])) changed.set(name, now);
    }
    if (changed.size === 0 && fileNames.every((name, index) => name === steps[index]?.[0])) return true;
    const stepsBefore = (name: string): readonly Step[] => before.get(name)![2];
    const order = inProgramOrder(fileNames, (name) => changed.get(name) ?? stepsBefore(name));
    return JSON.stringify(order) === JSON.stringify(inProgramOrder([...before.keys()], stepsBefore));
  }
}
