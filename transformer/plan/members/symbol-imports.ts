// How a file gets a symbol that another module exports, with no import that could fail when the file loads.
import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import type { Checker, Property, Type } from "../../compiler/checker.js";
import { findUp, packageNameOf } from "../../compiler/packages.js";
import { specifierOf } from "../../find/spent-imports.js";
import { isDeclarationFile } from "../../syntax/file-names.js";
import type { Node } from "../../syntax/node.js";
import type { Context } from "../context.js";
import { isDeclarationOnly, loadsModule, sourcesLoadedBy } from "../imports.js";
import type { SymbolPath } from "../plan.js";

function specifiersIn(file: Node | undefined): Node[] {
  return file?.list("statements").flatMap((statement) => specifierOf(statement) ?? []) ?? [];
}

function specifiersLoadedBy(file: Node, checker: Checker): string[] {
  return file.list("statements").flatMap((each) => (loadsModule(each, checker) ? specifierOf(each)!.value : []));
}

/** A specifier for one of the project's files, in the style of the importer's other ones. */
export function relativeSpecifier(importer: Node, fileName: string, checker: Checker, isForTypes = false): string {
  const relative = path.posix.relative(path.posix.dirname(importer.fileName), fileName).replace(/^(?!\.\.\/)/, "./");
  const others = isForTypes ? specifiersIn(importer).map(({ value }) => value) : specifiersLoadedBy(importer, checker);
  const loadsSources = others.some((value) => /^\..*\.[cm]?tsx?$/.test(value));
  if (loadsSources && !isDeclarationFile(relative)) return relative;
  const compiled = relative.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
  const hasExtensions = specifiersIn(importer).some(({ value }) => /^\..*\.[cm]?[jt]sx?$/.test(value));
  return checker.settings.needsImportExtensions || hasExtensions ? compiled : compiled.replace(/\.js$/, "");
}

function isInProjectOf(importer: Node, { fileName }: Node): boolean {
  return !fileName.includes("/node_modules/") && packageNameOf(fileName) === packageNameOf(importer.fileName);
}

/** The modules that may export a declaration, the surest first. */
function* modulesFor(
  root: Node,
  importer: Node,
  context: Context,
): Iterable<[specifier: string, module: Node], void, void> {
  const { checker } = context;
  for (const specifier of specifiersIn(importer)) yield [specifier.value, specifier];
  const ambient = root
    .closest((node) => node.is("ModuleDeclaration") && node.get("name").is("StringLiteral"))
    ?.get("name");
  if (ambient) return yield [ambient.value, ambient];
  context.hasReadDisk = true;
  if (isInProjectOf(importer, root)) return yield [relativeSpecifier(importer, root.fileName, checker), root.file];
  const name = packageNameOf(root.fileName)?.replace(/^@types\//, "");
  if (!name || !findUp(`node_modules/${name}`, path.dirname(importer.fileName))) return;
  for (const fileName of checker.fileNames().filter((each) => checker.textOf(each).includes(name))) {
    for (const specifier of specifiersIn(checker.syntaxOf(fileName))) {
      if (`${specifier.value}/`.startsWith(`${name}/`)) yield [specifier.value, specifier];
    }
  }
}

function isTypeOnlyExport({ declarations: [declaration] }: Property): boolean {
  const statement = declaration?.closest((node) => node.is("ExportDeclaration"));
  return (
    statement !== undefined &&
    (/^export\s+type\b/.test(statement.source) || /^type\s+(?!as\b)/.test(declaration!.source))
  );
}

/** Whether there is code at a path, compiled or not. */
function hasCode(fileName: string): boolean {
  const stem = fileName.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
  return [stem, `${stem}/index`].some((each) =>
    ["js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx"].some((extension) => fs.existsSync(`${each}.${extension}`)),
  );
}

/** Whether a package has code behind a specifier, and not only types. */
function packageHasCode(specifier: string, module: Node, importer: Node): boolean {
  try {
    return !isDeclarationFile(createRequire(importer.fileName).resolve(specifier));
  } catch {
    // `require` does not find what is only for `import`, or what a workspace has yet to build.
    const name = /^(@[^/]*\/)?[^/]*/.exec(specifier)![0];
    const manifest = findUp(`node_modules/${name}/package.json`, path.dirname(importer.fileName));
    if (!manifest) return false;
    return (
      (module.is("SourceFile") && hasCode(module.fileName)) ||
      /"(import|module|browser)"\s*:\s*["{]/.test(fs.readFileSync(manifest, "utf8"))
    );
  }
}

/** The way to load a module whose types this file knows; none if loading it may fail. */
function safeSource(
  specifier: string,
  name: Node,
  importer: Node,
  context: Context,
): Pick<SymbolPath, "from" | "root"> | undefined {
  const { checker } = context;
  if (specifiersLoadedBy(importer, checker).includes(specifier)) return { from: "module", root: specifier };
  if (specifier.startsWith("node:") || isBuiltin(specifier)) return { from: "builtin", root: specifier };
  const module = name.is("SourceFile") ? name : checker.resolve(name)?.declarations[0];
  // One more import in a cycle changes which of its modules runs first.
  if (!module || sourcesLoadedBy(module.file, checker).has(importer)) return undefined;
  context.hasReadDisk = true;
  const isRelative = specifier.startsWith(".");
  if (isRelative && isDeclarationOnly(module))
    return hasCode(path.resolve(path.dirname(importer.fileName), specifier))
      ? { from: "module", root: specifier }
      : undefined;
  // A path alias that only types use need not exist at run time.
  if (module.is("SourceFile") && (isRelative || isInProjectOf(importer, module)) && hasCode(module.fileName))
    return { from: "module", root: relativeSpecifier(importer, module.fileName, checker) };
  return packageHasCode(specifier, module, importer) ? { from: "module", root: specifier } : undefined;
}

/** `holders` are the symbol's declaration and those around it. `"unsafe"` is for one that only a doubtful import would give. */
export function importPathOf(
  keyType: Type,
  holders: readonly Node[],
  importer: Node,
  context: Context,
): SymbolPath | "unsafe" | undefined {
  const { checker } = context;
  const names = holders.map((holder) => holder.get("name").value);
  const types = holders.map((holder, index) =>
    index === holders.length - 1 ? keyType : checker.declaredTypeAt(holder.get("name")),
  );
  let isExported = false;
  for (const [specifier, module] of modulesFor(holders[0]!, importer, context)) {
    const exported = checker.exportsOf(module).find((each) => types.includes(each.type) && !isTypeOnlyExport(each));
    const source = exported && safeSource(specifier, module, importer, context);
    if (source) return { ...source, path: [exported.name, ...names.slice(types.indexOf(exported.type) + 1)] };
    isExported ||= exported !== undefined;
  }
  return isExported ? "unsafe" : undefined;
}
