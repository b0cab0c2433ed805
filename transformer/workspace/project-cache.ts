import type { ExpandedText } from "../apply/expanded-text.js";
import { ProgramCache, type Valid } from "../cache/program-cache.js";
import type { Store } from "../cache/store.js";
import type { SourceMap } from "../compiler/compiler.js";
import type { Problem } from "../errors.js";
import type { Expansion } from "../expander.js";
import type { Compiled } from "./compiled.js";
import { traceOf, type MarkerTrace } from "./outcome.js";
import type { Project } from "./project.js";

interface Entry {
  readonly code: string;
  readonly map: SourceMap;
  readonly warnings: readonly Problem[];
  readonly trace: Omit<MarkerTrace, "source">;
}

/** An error is never kept, since it may be for the lack of something that no compiler has looked for. */
export function canBeCached({ problems, plan }: Expansion): boolean {
  return problems.length === 0 && plan?.hasReadDisk === false;
}

/** A project's results, from the cache where they are there, and put into it where they are not. */
export class ProjectCache {
  #cache: ProgramCache | undefined;

  constructor(
    readonly project: Project,
    readonly store: Store | undefined,
    readonly isForCoverage: boolean,
  ) {}

  get #current(): ProgramCache | undefined {
    const { project, store } = this;
    const { reach } = project.roots;
    if (store && this.#cache?.reach !== reach)
      this.#cache = new ProgramCache(store, project.config, reach, [project.options, this.isForCoverage]);
    return this.#cache;
  }

  forget(): void {
    this.#cache?.forget();
  }

  /** A program that is loaded knows best, since it may hold text that the disk does not. */
  read<T>(key: unknown): { value: T; program: Valid } | undefined {
    return this.project.isLoaded ? undefined : this.#current?.read<T>(key);
  }

  write(key: unknown, value: unknown): void {
    const loaded = this.store && this.project.loaded;
    if (loaded) this.#current!.write(key, value, loaded);
  }

  isLeftOut(fileName: string): boolean {
    const latest = this.project.isLoaded ? undefined : this.#current?.latest;
    return latest !== undefined && this.project.roots.reach.isRoot(fileName) && !latest.roots.has(fileName);
  }

  /** `false` for a file that is known to have no marker. */
  recall(fileName: string, text: string): Compiled | false | undefined {
    const { project } = this;
    if (!this.store || project.isLoaded) return undefined;
    const isRoot = project.roots.reach.isRoot(fileName);
    if (isRoot && this.#current!.latest?.names.mayBeIn(text) === false) return false;
    const found = this.read<Entry | false>(this.#keyOf(fileName, text));
    if (!found) return undefined;
    if (!isRoot) for (const list of [project.roots.visitors, project.roots.joined]) list.add(fileName);
    const { value, program } = found;
    const programFiles = (): string[] => [...program.files, ...project.config.configFiles];
    return (
      value && {
        project,
        code: value.code,
        map: () => ({ ...value.map, sourcesContent: [text] }),
        problems: [],
        warnings: value.warnings,
        trace: { ...value.trace, source: text },
        isCached: true,
        dependencies: programFiles,
        programFiles,
        expansion: () => project.expand(fileName, text)!,
      }
    );
  }

  compile(fileName: string, text: string): Compiled | undefined {
    const { project } = this;
    const expansion = project.expand(fileName, text);
    const isRoot = project.roots.reach.isRoot(fileName);
    if (!expansion) {
      const loaded = this.store && project.loaded;
      if (loaded && isRoot && !project.expander.names.mayBeIn(text)) this.#current!.save(loaded);
      else if (loaded) this.write(this.#keyOf(fileName, text), false);
      return undefined;
    }
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- a build that the cache serves does not need it
    const { expandedText } = require("../apply/expanded-text.js") as typeof import("../apply/expanded-text.js");
    const expanded: ExpandedText = expandedText(expansion, this.isForCoverage);
    const { problems, warnings } = expansion;
    const trace = traceOf(expansion);
    let [map, dependencies]: [SourceMap?, string[]?] = [];
    const compiled: Compiled = {
      ...{ project, problems, warnings, trace, code: expanded.code, isCached: false },
      map: () => ({ ...(map ??= expanded.map()) }),
      dependencies: () => (dependencies ??= project.dependenciesOf(fileName)),
      programFiles: () => [...project.fileNames, ...project.config.configFiles],
      expansion: () => expansion,
    };
    if (this.store && project.loaded && canBeCached(expansion)) {
      const entry = {
        code: compiled.code,
        map: { ...compiled.map(), sourcesContent: [] },
        warnings,
        trace: { ...trace, source: "" },
      };
      this.write(this.#keyOf(fileName, text), entry satisfies Entry);
    }
    return compiled;
  }

  #keyOf(fileName: string, text: string): unknown {
    const { roots } = this.project;
    const others = [...roots.visitors].flatMap((name) => roots.reachOf(name));
    const own = roots.reach.isRoot(fileName) ? [] : roots.reachOf(fileName, text);
    return [fileName, text, [...new Set([...others, ...own])].sort()];
  }
}
