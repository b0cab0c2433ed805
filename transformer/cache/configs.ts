import type { Compiler, CompilerOptions, Config } from "../compiler/compiler.js";
import { SCRIPT } from "../compiler/disk.js";
import { Looks } from "../compiler/looks.js";
import { evidenceOf, stillHolds, type Evidence } from "./evidence.js";
import type { Store } from "./store.js";

interface Entry {
  readonly config: Config;
  readonly evidence: Evidence;
}

/** An override that is `undefined` takes an option back, and JSON would leave it out. */
function keyOf(path: string, overrides: CompilerOptions = {}): unknown {
  return ["config", path, Object.entries(overrides)];
}

/** Whether there is an entry, true or not. */
export function hasCachedConfig(store: Store | undefined, path: string, overrides: CompilerOptions): boolean {
  return store?.read(keyOf(path, overrides)) !== undefined;
}

export function cachedConfig(store: Store | undefined, path: string, overrides?: CompilerOptions): Config | undefined {
  const entry = store?.read<Entry>(keyOf(path, overrides));
  return entry && stillHolds(entry.evidence) ? entry.config : undefined;
}

export function readAndCacheConfig(
  compiler: Compiler,
  store: Store | undefined,
  path: string,
  overrides?: CompilerOptions,
): Config {
  const looks = store && compiler.looks && new Looks();
  const config = compiler.readConfig(path, overrides, looks);
  const { allowJs, checkJs } = config.options;
  const evidence = evidenceOf([looks], (allowJs ?? checkJs) ? SCRIPT : /\.[cm]?tsx?$/);
  if (evidence) store!.write(keyOf(path, overrides), { config, evidence } satisfies Entry);
  return config;
}
