import { isAmbient } from "../cache/import-text.js";
import type { Checker } from "../compiler/checker.js";
import { remember } from "../remember.js";

/**
 * The files on which an expansion may depend: all that its file imports, however indirectly, and the ambient ones.
 * The files that declare its members would be too few, since an empty base interface may gain one.
 */
export class Dependencies {
  readonly #imports = new Map<string, readonly string[]>();
  readonly #isAmbient = new Map<string, boolean>();
  #ambient: readonly string[] | undefined;

  forget(changed: readonly string[]): void {
    for (const fileName of changed) for (const known of [this.#imports, this.#isAmbient]) known.delete(fileName);
    this.#ambient = undefined;
  }

  of(fileName: string, checker: Checker): string[] {
    this.#ambient ??= checker
      .fileNames()
      .filter((name) => remember(this.#isAmbient, name, () => isAmbient(name, checker.textOf(name))));
    const reached = new Set([fileName, ...this.#ambient]);
    for (const name of reached) {
      if (!this.#imports.has(name)) this.#imports.set(name, checker.importsOf(name));
      for (const imported of this.#imports.get(name)!) reached.add(imported);
    }
    return [...reached];
  }
}
