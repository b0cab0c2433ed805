import path from "node:path";
import type { ResolverFactory } from "oxc-resolver";
import { readManifest } from "../compiler/packages.js";
import { PACKAGE_NAME } from "../find/marker-names.js";
import { remember } from "../remember.js";
import { createResolver } from "./resolver.js";

/** Which installed packages depend on ours, however indirectly. Only those can hand on a marker. */
export class PackageGraph {
  readonly #dependencies = new Map<string, readonly string[] | "ours">();
  readonly #answers = new Map<string, boolean>();
  #resolver: ResolverFactory | undefined;

  leadsToMarkers(manifest: string): boolean {
    return remember(this.#answers, manifest, () => {
      const reached = new Set([manifest]);
      for (const each of reached) {
        const dependencies = remember(this.#dependencies, each, () => this.#read(each));
        if (dependencies === "ours") return true;
        for (const dependency of dependencies) reached.add(dependency);
      }
      return false;
    });
  }

  #read(manifest: string): readonly string[] | "ours" {
    const { name, dependencies, devDependencies = {}, peerDependencies, optionalDependencies } = readManifest(manifest);
    const names = Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies });
    if (name === PACKAGE_NAME || names.includes(PACKAGE_NAME) || PACKAGE_NAME in devDependencies) return "ours";
    const resolver = (this.#resolver ??= createResolver({ tsconfig: undefined, exportsFields: [] }));
    return names.flatMap((each) => resolver.sync(path.dirname(manifest), `${each}/package.json`).path ?? []);
  }
}
