import { remember } from "../remember.js";

const KEYWORDS =
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/);

/** Globals that generated code may use, and those that the compiler's own output uses. */
export const GLOBALS: readonly string[] = [
  "Array",
  "Function",
  "Object",
  "Proxy",
  "Promise",
  "Reflect",
  "Symbol",
  "WeakMap",
  "globalThis",
  "exports",
  "require",
];

const NEVER = new Set([...KEYWORDS, ...GLOBALS]);
/** The compiler makes up names such as `_a`, `_this` and `store_1` later, and does not know of ours. */
const COMPILER_MADE = /^_[a-z]$|^_(this|super|newTarget|jsx|Fragment|createElement)|^__|_\d+$/;

/** Hands out variable names that meet none of the user's and none given before. */
export class Names {
  readonly #taken: Set<string>;
  readonly #reusable = new Map<string, string>();

  constructor(
    taken: Iterable<string>,
    readonly outer?: Names,
  ) {
    this.#taken = new Set(taken);
  }

  has(name: string): boolean {
    return this.#taken.has(name) || (this.outer?.has(name) ?? false);
  }

  reserve(names: Iterable<string>): void {
    for (const name of names) this.#taken.add(name);
  }

  isFree(name: string): boolean {
    return !this.has(name) && !NEVER.has(name) && !COMPILER_MADE.test(name);
  }

  /** The same name each time, for a variable whose scopes never hold one another. */
  reusable(wanted: string, otherwise?: string): string {
    return remember(this.#reusable, wanted, () => this.fresh(wanted, otherwise));
  }

  /** `otherwise` says the same in another word, which reads better than a suffix. */
  fresh(wanted: string, otherwise?: string): string {
    if (otherwise && !this.isFree(wanted) && this.isFree(otherwise)) return this.fresh(otherwise);
    const base =
      /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(wanted) && !wanted.startsWith("__") ? wanted : "argument";
    let name = base;
    for (let count = 1; !this.isFree(name); count++) name = `${base.replace(/^_+/, "")}$${count}`;
    this.#taken.add(name);
    return name;
  }
}
