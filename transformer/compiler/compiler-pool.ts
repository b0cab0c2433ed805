import { remember } from "../remember.js";
import type { Compiler } from "./compiler.js";
import { findTypeScript, loadClassic, type Installation } from "./installation.js";
import type { LoadModule } from "./native-process.js";

/* eslint-disable @typescript-eslint/no-require-imports -- a build loads one adapter, or none if the cache serves it */
function start(installation: Installation, load: LoadModule | undefined): Compiler {
  if (installation.isNative) {
    const { NativeCompiler } = require("./native-compiler.js") as typeof import("./native-compiler.js");
    return new NativeCompiler(installation.manifest, load);
  }
  const { ClassicCompiler } = require("./classic-compiler.js") as typeof import("./classic-compiler.js");
  return new ClassicCompiler(loadClassic(installation));
}
/* eslint-enable @typescript-eslint/no-require-imports */

/** One compiler for each installed TypeScript, however many workspaces use it. */
export class CompilerPool {
  readonly #compilers = new Map<string, Compiler>();
  readonly #users = new Set<object>();

  /** `loaderFor` is for a thread that cannot `require` an ES module. */
  constructor(readonly loaderFor?: (manifest: string) => LoadModule) {}

  /** The compiler that is installed beside a folder. */
  take(folder: string, user: object): Compiler {
    const installation = findTypeScript(folder);
    this.#users.add(user);
    return remember(this.#compilers, installation.manifest, () =>
      start(installation, this.loaderFor?.(installation.manifest)),
    );
  }

  /** The compilers end with their last user. */
  release(user: object): void {
    if (!this.#users.delete(user) || this.#users.size > 0) return;
    for (const compiler of this.#compilers.values()) compiler.close();
    this.#compilers.clear();
  }
}
