import { isBuiltin } from "node:module";
import type { ResolverFactory } from "oxc-resolver";
import { readSource, SCRIPT } from "../compiler/disk.js";
import { isInstalled } from "../compiler/packages.js";
import { findMarkerExports } from "../find/marker-exports.js";
import { GAP, MarkerNames, MARKERS, PACKAGE_NAME } from "../find/marker-names.js";
import { isJavaScript } from "../find/requires.js";
import { remember } from "../remember.js";
import { PackageGraph } from "./package-graph.js";
import { createResolver } from "./resolver.js";
import { Surroundings, type Facts } from "./surroundings.js";

const SPECIFIER = new RegExp(
  String.raw`(?:\bfrom|\bimport\s*\(|\brequire\s*\()${GAP}*["'\x60]([^"'\x60\n]{1,1000})["'\x60]`,
  "g",
);
const MAY_REEXPORT =
  /\bexport\s*(\*|\{|=|import\b|default\s+[\w$.]+\s*(;|$))|\bexports\b|\btypeof import\(|:\s*\(?typeof\b/m;
const CONDITIONS = ["types", "import", "require", "node"];

function specifiersIn(text: string): string[] {
  return [...text.matchAll(SPECIFIER)].map(([, specifier]) => specifier!).filter((each) => !isBuiltin(each));
}

/** Whether the text calls something by a marker's name that it does not define. It may be a global. */
function callsByName(text: string, names: MarkerNames): boolean {
  return (
    names.mayBeIn(text) &&
    [...text.matchAll(/(?<![\w$.]|\bfunction\s+)[\w$]+(?=\s*[(<])/g)].some(
      ([name]) =>
        names.has(name) &&
        !new RegExp(String.raw`^(export )?(const|let|var|function) ${name.replaceAll("$", "\\$")}\b`, "m").test(text),
    )
  );
}

/**
 * Tells without a compiler which files might hold a marker, so that no program is started for the others.
 * A marker can come under any name through other modules, so imports are followed; in doubt the answer is yes.
 */
export class Suspects {
  readonly #texts = new Map<string, string | undefined>();
  readonly #ownNames = new MarkerNames([]);
  readonly #globals = new Map<Facts, MarkerNames>();
  readonly #exported = new Map<string | undefined, readonly string[]>();
  /** The modules from which no marker can come. */
  readonly #innocent = new Set<string>();
  #packages = new PackageGraph();
  readonly #surroundings: Surroundings;
  #resolver: ResolverFactory | undefined;

  constructor(readonly tsconfig: string | undefined) {
    this.#surroundings = new Surroundings(tsconfig);
  }

  forget(what: "texts" | "listings" | "everything"): void {
    for (const known of [this.#texts, this.#exported, this.#innocent]) known.clear();
    this.#resolver?.clearCache();
    if (what !== "texts") for (const known of [this.#surroundings, this.#globals]) known.clear();
    if (what === "everything") this.#packages = new PackageGraph();
  }

  /** Whether a compiler would take the file at all. */
  isCompiled(fileName: string): boolean {
    return (
      SCRIPT.test(fileName) &&
      (!isJavaScript(fileName) || this.#surroundings.of(fileName).some(({ allowsJs }) => allowsJs))
    );
  }

  mightHoldMarker(fileName: string, text: string): boolean {
    if (!this.isCompiled(fileName)) return false;
    if (text.includes(PACKAGE_NAME)) return true;
    const globals = this.#surroundings.of(fileName).map((facts) => this.#globalsOf(facts));
    if ((globals.length > 0 ? globals : [this.#ownNames]).some((names) => callsByName(text, names))) return true;
    const seen = new Set<string>();
    let isInDoubt = false;
    for (const reached of this.#reach(fileName, specifiersIn(text), seen)) {
      if (reached?.includes(PACKAGE_NAME)) return true;
      isInDoubt ||= reached === undefined;
      // Much JavaScript is generated, with imports that only its bundler knows.
      if (isInDoubt && !isJavaScript(fileName)) return true;
    }
    if (!isInDoubt) for (const each of seen) this.#innocent.add(each);
    return false;
  }

  /** The names under which a module is sure to export markers. For a file that no compiler can be asked about. */
  markersOf(specifier: string, importer: string): readonly string[] {
    if (specifier === PACKAGE_NAME) return MARKERS;
    return remember(this.#exported, this.#resolve(specifier, importer), () => {
      const texts = [...this.#reach(importer, [specifier], new Set())];
      return texts.flatMap((text) => (text?.includes(PACKAGE_NAME) ? findMarkerExports(text) : []));
    });
  }

  /** The names under which a project may have markers as globals. */
  #globalsOf(facts: Facts): MarkerNames {
    return remember(this.#globals, facts, () => {
      const ofPackages = facts.types.flatMap(({ config, names }) => [...this.#reach(config, names, new Set())]);
      return new MarkerNames([...facts.readGlobals(), ...ofPackages.flatMap((text) => text ?? [])]);
    });
  }

  /** The text of each module that could hand a marker on to the importer; none for one that cannot be looked into. */
  *#reach(importer: string, specifiers: readonly string[], seen: Set<string>): Generator<string | undefined> {
    const pending = specifiers.map((specifier) => ({ specifier, from: importer }));
    for (const { specifier, from } of pending) {
      const file = this.#resolve(specifier, from);
      if (file === undefined) yield undefined;
      if (file === undefined || seen.has(file) || this.#innocent.has(file) || !SCRIPT.test(file)) continue;
      seen.add(file);
      const text = remember(this.#texts, file, () => readSource(file)) ?? "";
      if (isInstalled(file) && !isInstalled(importer) && !text.includes(PACKAGE_NAME)) {
        const folder = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)![0];
        if (!this.#packages.leadsToMarkers(`${folder}/package.json`)) continue;
        yield PACKAGE_NAME;
      }
      if (!MAY_REEXPORT.test(text)) continue;
      yield text;
      pending.push(...specifiersIn(text).map((next) => ({ specifier: next, from: file })));
    }
  }

  /** Types come first, since they are what the compiler follows. */
  #resolve(specifier: string, importer: string): string | undefined {
    const tsconfig = this.tsconfig ? { configFile: this.tsconfig, references: "auto" as const } : ("auto" as const);
    const resolver = (this.#resolver ??= createResolver({ tsconfig, conditionNames: CONDITIONS }));
    const request = specifier.replace(/\?.*/, "");
    return resolver.resolveDtsSync(importer, request).path ?? resolver.resolveFileSync(importer, request).path;
  }
}
