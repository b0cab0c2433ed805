// `eject --out`: the project as it would be after `--write`, in another folder.
import path from "node:path";
import { globSync } from "tinyglobby";
import { canonicalPath, SCRIPT } from "../../../transformer/compiler/disk.js";
import { findUp, isInstalled, shownPath } from "../../../transformer/compiler/packages.js";
import { commonFolderOf, isInside } from "../../../transformer/compiler/paths.js";
import { SetupError, type Problem } from "../../../transformer/errors.js";
import { Workspace } from "../../../transformer/workspace/workspace.js";
import { selectAll, type Selection } from "../selection.js";
import { changesOf } from "./changes.js";
import { copiedManifest, copiedTsconfig } from "./copied-configs.js";
import { encode } from "./encoding.js";
import { OutputFolder } from "./output-folder.js";
import { readBytes } from "./replace-files.js";

export class ProjectCopy {
  readonly folder: string;
  /** What the last update has read: the folders of the sources, and single files. */
  inputs: readonly string[];
  /** The folders that a build writes, which are no part of the project. */
  outputs: readonly string[];

  constructor(
    readonly tsconfig: string,
    out: string,
    readonly options: { readonly strict: boolean },
  ) {
    this.folder = canonicalPath(out);
    this.inputs = [path.dirname(tsconfig)];
    this.outputs = [this.folder];
    if (isInside(canonicalPath(tsconfig), this.folder))
      throw new SetupError(`--out ${out} holds the project itself; name another folder.`);
  }

  /** Writes nothing if there is an error. */
  update(): readonly Problem[] {
    const output = new OutputFolder(this.folder);
    const workspace = new Workspace({ tsconfig: this.tsconfig, isWhole: true, cache: false });
    try {
      const projects = workspace.withReferences(workspace.open(this.tsconfig));
      // An `include` may reach the copy.
      for (const each of projects)
        each.reload({ ...each.config, fileNames: each.config.fileNames.filter((name) => !output.owns(name)) });
      const selections = selectAll(workspace, this.tsconfig);
      const originals = this.#originalsOf(selections);
      const { files, problems } = changesOf(selections, true, this.options.strict);
      if (!files) return problems;
      const contents = new Map(originals.map((name) => [name, readBytes(name) ?? Buffer.alloc(0)]));
      for (const file of files) contents.set(file.fileName, encode(file, contents.get(file.fileName)));
      const configs = projects.map(({ config }) => config.path!);
      const base = commonFolderOf([...configs, ...contents.keys()]);
      output.replaceWith(this.#withConfigs(contents, selections, base), base);
      return problems;
    } finally {
      workspace.close();
    }
  }

  /** The program's files, and those beside them that no compiler reads, such as styles and templates. */
  #originalsOf(selections: readonly Selection[]): string[] {
    const sources = selections.flatMap(({ chosen }) => chosen);
    const inside = sources.find((name) => isInside(name, this.folder));
    if (inside) throw new SetupError(`--out holds the source ${shownPath(inside)}; name another folder.`);
    const configs = selections.map(({ project }) => project.config);
    const built = configs
      .flatMap(({ options }) => [options.outDir, options.declarationDir])
      .filter((each) => typeof each === "string");
    this.outputs = [this.folder, ...built.filter((folder) => !sources.some((name) => isInside(name, folder)))];
    const tops = new Set(configs.map((config) => path.posix.dirname(config.path!)));
    const folders = [...new Set(sources.map((name) => path.posix.dirname(name)))];
    const others = folders
      .filter(
        (folder) =>
          tops.has(folder) || !folders.some((other) => !tops.has(other) && isInside(folder, other) && other !== folder),
      )
      .flatMap((cwd) => globSync(tops.has(cwd) ? "*" : "**", { cwd, absolute: true, ignore: ["**/node_modules/**"] }))
      .filter((name) => !this.outputs.some((folder) => isInside(name, folder)))
      .filter((name) => !/\.[cm]?tsx?$|\.tsbuildinfo$|\/(tsconfig[^/]*|package-lock)\.json$/.test(name))
      .filter((name) => !(SCRIPT.test(name) && tops.has(path.posix.dirname(name))));
    const configFiles = selections
      .flatMap(({ project }) => project.config.configFiles)
      .filter((name) => !isInstalled(name));
    this.inputs = [...new Set([...tops, ...folders, ...configFiles])];
    return [...new Set([...sources, ...others])];
  }

  #withConfigs(contents: Map<string, Buffer>, selections: readonly Selection[], base: string): Map<string, Buffer> {
    const layout = { base, folder: this.folder, copied: [...contents.keys()] };
    const json = (value: object): Buffer => Buffer.from(`${JSON.stringify(value, null, 2)}\n`);
    const manifests = [...new Set([`${base}/index`, ...layout.copied].map((name) => path.dirname(name)))].flatMap(
      (folder) => findUp("package.json", folder) ?? [],
    );
    for (const manifest of new Set(manifests.map(canonicalPath))) {
      const isAbove = !isInside(manifest, base);
      contents.set(isAbove ? `${base}/package.json` : manifest, json(copiedManifest(manifest, isAbove)));
    }
    for (const { project } of selections)
      contents.set(project.config.path!, json(copiedTsconfig(project.config, layout)));
    const main = selections.at(-1)!.project.config.path!;
    // Tools look for this name.
    if (![...contents.keys()].includes(`${path.posix.dirname(main)}/tsconfig.json`))
      contents.set(`${path.posix.dirname(main)}/tsconfig.json`, contents.get(main)!);
    return contents;
  }
}
