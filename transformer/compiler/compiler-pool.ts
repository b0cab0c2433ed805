import { remember } from "../remember.js";
import { ClassicCompiler } from "./classic-compiler.js";
import type { Compiler } from "./compiler.js";
import { findTypeScript, loadClassic } from "./installation.js";
import { NativeCompiler } from "./native-compiler.js";
import type { LoadModule } from "./native-process.js";

/** One compiler for each installed TypeScript, however many workspaces use it. */
export class CompilerPool {
  readonly #compilers = new Map<string, Compiler>();
  readonly #users = new Set<object>();

  /** `preloaded` is by manifest, for a thread that cannot `require` an ES module. */
  constructor(readonly preloaded?: ReadonlyMap<string, LoadModule>) {}

  /** The compiler that is installed beside a folder. */
  take(folder: string, user: object): Compiler {
    const installation = findTypeScript(folder);
    const { manifest, isNative } = installation;
    this.#users.add(user);
    return remember(this.#compilers, manifest, () =>
      isNative
        ? new NativeCompiler(manifest, this.preloaded?.get(manifest))
        : new ClassicCompiler(loadClassic(installation)),
    );
  }

  /** The compilers end with their last user. */
  release(user: object): void {
    if (!this.#users.delete(user) || this.#users.size > 0) return;
    for (const compiler of this.#compilers.values()) compiler.close();
    this.#compilers.clear();
  }
}
