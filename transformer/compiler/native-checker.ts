import type * as Sync from "typescript-7/sync" with { "resolution-mode": "import" };
import { isLibraryFile } from "../syntax/file-names.js";
import type { Node, SyntaxReader } from "../syntax/node.js";
import type {
  Checker,
  CompileError,
  Declared,
  IndexSignature,
  Parameter,
  Prefetch,
  Property,
  Settings,
  Signature,
  Type,
  TypeKind,
} from "./checker.js";
import { kindFromFlags, settingsFromOptions, tupleElement, WHOLE_TYPE } from "./conventions.js";
import { remember } from "../remember.js";
import { NativeMembers, type Native, type Question } from "./native-members.js";

const LATEST_TARGET = 99;
const PRESERVE_JSX = 1;

/** Answers from a program of TypeScript 7. Each question is a round trip to another process, so answers are kept. */
export class NativeChecker implements Checker {
  readonly settings: Settings;
  readonly #sync: typeof Sync;
  readonly #api: Sync.API;
  readonly #program: Sync.Program;
  readonly #checker: Sync.Checker;
  readonly #reader: SyntaxReader;
  readonly #members: NativeMembers;
  readonly #syntaxErrors = new Map<string, readonly Sync.Diagnostic[]>();
  readonly #parsed = new Map<string, string>();
  readonly #symbols = new Map<Node, Sync.Symbol | undefined>();
  readonly #types = new Map<Node, Type>();
  readonly #indexes = new Map<Type, readonly IndexSignature[]>();
  #fileNames: readonly string[] | undefined;
  #namesByPath: ReadonlyMap<string, string> | undefined;

  constructor(
    native: Native,
    project: Sync.Project,
    readonly textOf: (fileName: string) => string,
  ) {
    ({ sync: this.#sync, api: this.#api, reader: this.#reader } = native);
    ({ program: this.#program, checker: this.#checker } = project);
    this.#members = new NativeMembers(native, project);
    this.settings = settingsFromOptions(project.program.getCompilerOptions(), LATEST_TARGET);
  }

  fileNames(): readonly string[] {
    return (this.#fileNames ??= this.#program.getSourceFileNames().filter((name) => !isLibraryFile(name)));
  }

  isExternal(fileName: string): boolean {
    return this.#program.getSourceFileMetadata(fileName)?.isFromExternalLibrary === true;
  }

  syntaxOf(fileName: string): Node | undefined {
    const file = this.#program.getSourceFile(fileName);
    return file && this.#reader.read(file);
  }

  syntaxErrorIn({ fileName }: Node): { start: number; message: string } | undefined {
    const [error] = remember(this.#syntaxErrors, fileName, () => this.#program.getSyntacticDiagnostics(fileName));
    return error && { start: error.pos, message: error.text };
  }

  syntaxErrorInText(fileName: string, text: string): string | undefined {
    if (this.#parsed.get(fileName) === text) return undefined;
    const { experimentalDecorators } = this.#program.getCompilerOptions();
    const compilerOptions = { target: LATEST_TARGET, jsx: PRESERVE_JSX, experimentalDecorators };
    const { diagnostics } = this.#api.transpileModule(text, { fileName, compilerOptions, reportDiagnostics: true });
    return diagnostics?.find((diagnostic) => diagnostic.fileName && diagnostic.pos >= 0)?.text;
  }

  errorsIn(fileNames: readonly string[]): ReadonlyMap<string, readonly CompileError[]> {
    const program = this.#program;
    const errors = new Map(fileNames.map((name) => [name, [] as CompileError[]]));
    if (fileNames.length === 0) return errors;
    const { declaration, composite } = program.getCompilerOptions();
    for (const { fileName, pos, end, code, text } of [
      ...program.getSyntacticDiagnostics(fileNames),
      ...program.getSemanticDiagnostics(fileNames),
      ...((declaration ?? composite) ? program.getDeclarationDiagnostics(fileNames) : []),
    ])
      errors.get(fileName ?? "")?.push({ start: pos, end, code, message: text });
    return errors;
  }

  importsOf(fileName: string): readonly string[] {
    const specifiers = this.#program.getSourceFile(fileName)?.imports ?? [];
    const modules = specifiers.length > 0 ? this.#checker.getSymbolAtLocation([...specifiers]) : [];
    // A handle has the path in the compiler's canonical case.
    const names = (this.#namesByPath ??= new Map(
      this.fileNames().map((name) => [this.#api.getCanonicalFileName(name), name]),
    ));
    return modules.flatMap((module) => module?.declarations.flatMap((handle) => names.get(handle.path) ?? []) ?? []);
  }

  readonly prefetch: Prefetch = {
    files: (fileNames) => {
      const errors = this.#program.getSyntacticDiagnostics(fileNames);
      for (const name of fileNames)
        this.#syntaxErrors.set(
          name,
          errors.filter((error) => error.fileName === name),
        );
      this.#api.batch(...fileNames.map((name) => this.#program.getSourceFile.gen(name)));
    },
    names: (names) => {
      const unknown = names.filter((name) => !this.#symbols.has(name));
      const symbols = this.#api.batch(...unknown.map((name) => this.#askSymbol(name)));
      unknown.forEach((name, index) => this.#symbols.set(name, symbols[index]));
    },
    types: (annotations, classes) => {
      const nodes = [...annotations, ...classes];
      if (nodes.length === 0) return;
      const types = this.#checker.getTypeAtLocation(nodes.map((node) => node.native as never));
      nodes.forEach((node, index) => this.#types.set(node, types[index]!));
      this.#members.prefetchTypes(types.slice(0, annotations.length), types.slice(annotations.length));
    },
    properties: (properties) => this.#members.prefetch(properties),
    // Files that parse one after the other each parse. If they do not, each is asked about by itself.
    texts: (texts) => {
      const plain = [...texts].filter(([fileName]) => fileName.endsWith(".ts"));
      if (plain.length > 1 && !this.syntaxErrorInText(plain[0]![0], plain.map(([, text]) => text).join("\n;\n")))
        for (const [fileName, text] of plain) this.#parsed.set(fileName, text);
    },
  };

  resolve(name: Node): Declared | undefined {
    const symbol = this.#symbolAt(name);
    return symbol && this.#declared(symbol);
  }

  exportsOf(module: Node): readonly Property[] {
    const symbol = this.#symbolAt(module);
    return symbol ? this.#checker.getExportsOfModule(symbol).map((exported) => this.#members.property(exported)) : [];
  }

  typeAt(node: Node): Type {
    return remember(this.#types, node, () => this.#checker.getTypeAtLocation(node.native as never));
  }

  declaredTypeAt(name: Node): Type | undefined {
    const symbol = this.#symbolAt(name);
    return symbol && this.#checker.getTypeOfSymbol(symbol);
  }

  instanceTypeOf(classNode: Node): Type {
    if (classNode.is("ClassDeclaration")) return this.typeAt(classNode);
    return this.#checker.getDeclaredTypeOfSymbol(this.#checker.getSymbolOfDeclaration(classNode.native as never));
  }

  thisTypeOf(classNode: Node): Type {
    const type = this.instanceTypeOf(classNode) as Sync.InterfaceType;
    return type.getThisType() ?? type;
  }

  firstParameterTypeAt(call: Node): Type | undefined {
    const [parameter] = this.#checker.getResolvedSignature(call.native as never).getParameters();
    return parameter && this.#checker.getTypeOfSymbol(parameter);
  }

  anyType(): Type {
    return this.#checker.getAnyType();
  }

  kindOf(type: Type): TypeKind {
    return kindFromFlags(type, this.#sync.TypeFlags);
  }

  literalOf(type: Sync.Type): string | number | undefined {
    return type.isStringLiteralType() || type.isNumberLiteralType() ? type.value : undefined;
  }

  isUnresolved(type: Sync.Type): boolean {
    return type.isIntrinsicType() && /^(error|unresolved)$/.test(type.intrinsicName);
  }

  partsOf(type: Sync.Type): readonly Type[] {
    return type.isUnionType() || type.isIntersectionType() ? type.getTypes() : [type];
  }

  nonNullable(type: Sync.Type): Type {
    return this.kindOf(type) === "object" ? type : type.getNonNullableType();
  }

  apparent(type: Sync.Type): Type {
    return this.kindOf(type) === "object" ? type : type.getApparentType();
  }

  symbolOf(type: Sync.Type): Declared | undefined {
    const symbol = type.getSymbol();
    return symbol && this.#declared(symbol);
  }

  mappedKeysOf(type: Sync.Type): Type | undefined {
    return type.isMappedType() ? type.getConstraintType() : undefined;
  }

  typeArgumentsOf(type: Sync.Type): readonly Type[] {
    return type.isTypeReference() ? this.#checker.getTypeArguments(type) : [];
  }

  aliasArgumentsOf(type: Sync.Type): readonly Type[] {
    return type.getAliasTypeArguments();
  }

  tupleElementsOf(type: Sync.Type): readonly Parameter[] | undefined {
    if (!type.isTupleType()) return undefined;
    const { elementFlags, labeledElementDeclarations: labels } = type.getTarget();
    const types = this.typeArgumentsOf(type);
    return elementFlags.map((flags, index) => {
      return tupleElement(types[index]!, flags, this.#members.nodeOf(labels?.[index]), this.#sync.ElementFlags);
    });
  }

  propertiesOf(type: Sync.Type): ReadonlyMap<string, Property> {
    return this.#members.propertiesOf(type);
  }

  indexesOf(type: Sync.Type): readonly IndexSignature[] {
    return remember(this.#indexes, type, () =>
      type.getIndexInfos().map((info) => ({ key: info.keyType, value: info.valueType, readonly: info.isReadonly })),
    );
  }

  signaturesOf(type: Sync.Type): readonly Signature[] {
    return this.#members.signaturesOf(type);
  }

  isConstructor(type: Sync.Type): boolean {
    return type.getConstructSignatures().length > 0;
  }

  areAssignable(pairs: readonly (readonly [Type, Type])[]): readonly boolean[] {
    const questions = pairs.map(([source, target]) =>
      this.#checker.isTypeAssignableTo.gen(source as Sync.Type, target as Sync.Type),
    );
    return this.#api.batch(...questions);
  }

  print(type: Sync.Type): string {
    return this.#checker.typeToString(type);
  }

  writeType(type: Sync.Type, at: Node): string {
    return this.#checker.typeToString(type, at.native as never, WHOLE_TYPE);
  }

  writeSignatures(type: Sync.Type, at: Node): readonly string[] {
    const signatures = type.getCallSignatures();
    return this.#api.batch(
      ...signatures.map((each) => this.#checker.signatureToString.gen(each, at.native as never, WHOLE_TYPE)),
    );
  }

  #symbolAt(name: Node): Sync.Symbol | undefined {
    if (!this.#symbols.has(name)) this.prefetch.names([name]);
    return this.#symbols.get(name);
  }

  *#askSymbol(name: Node): Question<Sync.Symbol | undefined> {
    const checker = this.#checker;
    const symbol = yield* name.parent?.is("ShorthandPropertyAssignment")
      ? checker.getShorthandAssignmentValueSymbol.gen(name.parent.native as never)
      : name.is("SourceFile")
        ? checker.getSymbolOfSourceFile.gen(name.fileName)
        : checker.getSymbolAtLocation.gen(name.native as Parameters<Sync.Checker["getResolvedSignature"]>[0]);
    return symbol && symbol.flags & this.#sync.SymbolFlags.Alias ? yield* checker.getAliasedSymbol.gen(symbol) : symbol;
  }

  #declared(symbol: Sync.Symbol): Declared {
    const members = this.#members;
    return {
      name: symbol.name,
      isValue: (symbol.flags & this.#sync.SymbolFlags.Value) !== 0,
      get declarations(): readonly Node[] {
        return members.declarationsOf(symbol);
      },
    };
  }
}
