// Real types that nobody here wrote: every interface of the ES and DOM libraries, and every class of @types/node.
// Each is wrapped, and every member of each wrapper is tried on a target that records what reaches it.
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import ts from "typescript";
import { Project } from "../support/project.mjs";

const OPTIONS = { lib: ["esnext", "dom"], types: ["node"] };
const PER_FILE = 100;

// The libraries name a symbol that Node 20 lacks.
Symbol.metadata ??= Symbol("metadata");

function typeArguments(declaration) {
  const required = declaration.typeParameters?.filter((parameter) => !parameter.default) ?? [];
  return required.length > 0 ? `<${required.map(() => "any")}>` : "";
}

/** Each type, with the string names that a wrapper must have, as TypeScript 6 itself lists them. */
function realTypes(project) {
  const { options } = ts.convertCompilerOptionsFromJson({ ...OPTIONS, strict: true, module: "nodenext" }, project.dir);
  const program = ts.createProgram([project.path("src/empty.ts")], {
    ...options,
    configFilePath: project.path("tsconfig.json"),
  });
  const checker = program.getTypeChecker();
  const isInvocable = (symbol) => {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  };
  const describe = (written, symbol, declaration) => ({
    // An instance of a class cannot be called, so those signatures are left out, as the warning for them advises.
    written: isInvocable(symbol)
      ? `Named<${written + typeArguments(declaration)}>`
      : written + typeArguments(declaration),
    names: checker
      .getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol))
      .filter(
        ({ valueDeclaration }) =>
          !valueDeclaration ||
          !(ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier),
      )
      .map(({ name }) => name)
      .filter((name) => !/^(__@|#|constructor$|__proto__$)/.test(name)),
  });
  const globals = checker.getSymbolsInScope(
    program.getSourceFile(project.path("src/empty.ts")),
    ts.SymbolFlags.Interface,
  );
  const interfaces = globals.map((symbol) =>
    describe(symbol.name, symbol, symbol.declarations.find(ts.isInterfaceDeclaration)),
  );
  const classes = checker.getAmbientModules().flatMap((module) =>
    (module.name.startsWith('"node:') ? checker.getExportsOfModule(module) : []).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const declaration = symbol.declarations?.find(ts.isClassDeclaration);
      return declaration ? [describe(`import(${module.name}).${exported.name}`, symbol, declaration)] : [];
    }),
  );
  return [...interfaces, ...classes];
}

function expectMembersToReachTarget(wrapper, written) {
  const prototype = Object.getPrototypeOf(wrapper);
  const keys = Reflect.ownKeys(prototype).filter((key) => key !== "constructor");
  for (const key of keys) {
    const { value: method, set } = Object.getOwnPropertyDescriptor(prototype, key);
    const echo = function (...args) {
      return [this === wrapper.inner, ...args].join();
    };
    wrapper.inner = { [key]: echo };
    const read = method ? wrapper[key].bind(wrapper) : wrapper[key];
    const args = Array.from({ length: (method ?? read).length }, (_, index) => index);
    if (read !== echo && read(...args) !== [true, ...args].join())
      expect.fail(`${written} does not forward ${String(key)}`);
    if (set) wrapper[key] = 7;
    if (set && wrapper.inner[key] !== 7) expect.fail(`${written} does not write ${String(key)}`);
  }
  return keys;
}

for (const [typescript, tool] of [
  [6, "tspc"],
  [7, "build"],
]) {
  describe(`real types, through ${tool} on TypeScript ${typescript}`, () => {
    it("each compiles or is refused, and each member reaches its target", async () => {
      const project = new Project({
        typescript,
        options: OPTIONS,
        links: ["@types/node"],
        files: { "src/empty.ts": "export {};" },
      });
      const types = realTypes(project);
      const chunks = Array.from({ length: Math.ceil(types.length / PER_FILE) }, (_, index) =>
        types.slice(index * PER_FILE, (index + 1) * PER_FILE),
      );
      chunks.forEach((chunk, index) => {
        const makers = chunk.map(
          ({ written }) => `() => class extends delegateTo<${written}>("inner") { inner: any },`,
        );
        project.write({
          [`src/${index}.ts`]: `// @ts-nocheck\nimport { delegateTo, type Named } from "ts-delegate-to"; export default [\n${makers.join("\n")}\n];`,
        });
      });
      const { output } = project.run(tool);
      expect(output.match(/.*: warning TS.*/g) ?? []).to.deep.equal([]);
      const refusals = new Map(
        [...output.matchAll(/^src\/(\d+)\.ts\((\d+),.*ts-delegate-to\((.*?)\): /gm)].map(([, file, line, code]) => [
          chunks[file][line - 3],
          code,
        ]),
      );
      expect(output.trim().split("\n"), output.slice(0, 2000)).to.have.length(refusals.size);

      let members = 0;
      for (const [index, chunk] of chunks.entries()) {
        const { default: makers } = await import(pathToFileURL(project.path(`out/${index}.js`)));
        for (const [position, type] of chunk.entries()) {
          if (refusals.has(type)) continue;
          const keys = expectMembersToReachTarget(new (makers[position]())(), type.written);
          members += keys.length;
          // TypeScript 7 has libraries of its own, which differ a little.
          if (typescript === 6)
            expect(keys.filter((key) => typeof key === "string").sort(), type.written).to.deep.equal(type.names.sort());
        }
      }
      // A type with no named members has nothing to forward. No other has to be refused.
      const unexplained = [...refusals].filter(([{ names }, code]) => code !== "unknown-members" || names.length > 0);
      expect(unexplained.map(([{ written }, code]) => `${written}: ${code}`)).to.deep.equal([]);
      expect(members).to.be.above(60_000);
    });
  });
}
