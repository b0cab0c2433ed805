import type ts from "typescript";
import { SyntaxReader, type Node } from "../syntax/node.js";
import type {
  Checker,
  CompileError,
  Declared,
  IndexSignature,
  Parameter,
  Property,
  Settings,
  Signature,
  Type,
  TypeKind,
} from "./checker.js";
import { ClassicPrinter } from "./classic-printer.js";
import { keyFromEscapedName, kindFromFlags, settingsFromOptions, tupleElement } from "./conventions.js";
import { remember } from "../remember.js";

/** The API of TypeScript 4.9 to 6. No later version has it, so the internals that we name cannot change. */
export type Classic = typeof ts;

interface Internals {
  CheckFlags: { Readonly: number };
  getCheckFlags(symbol: ts.Symbol): number;
  getDeclarationModifierFlagsFromSymbol(symbol: ts.Symbol): number;
  getEmitScriptTarget(options: ts.CompilerOptions): number;
  signatureHasRestParameter(signature: ts.Signature): boolean;
}
type KeyedSymbol = ts.Symbol & { nameType?: ts.Type; links?: { nameType?: ts.Type } };

/** Answers from a program of TypeScript 4.9 to 6. */
export class ClassicChecker implements Checker {
  readonly settings: Settings;
  readonly #ts: Classic & Internals;
  readonly #program: ts.Program;
  readonly #reader: SyntaxReader;
  readonly #printer: ClassicPrinter;
  readonly #signatures = new Map<Type, readonly Signature[]>();
  readonly #properties = new Map<Type, ReadonlyMap<string, Property>>();

  constructor(compiler: Classic, program: ts.Program, reader: SyntaxReader = new SyntaxReader(compiler.SyntaxKind)) {
    this.#ts = compiler as Classic & Internals;
    this.#program = program;
    this.#reader = reader;
    this.#printer = new ClassicPrinter(compiler, program);
    const options = program.getCompilerOptions();
    this.settings = settingsFromOptions(options, this.#ts.getEmitScriptTarget(options));
  }

  get #checker(): ts.TypeChecker {
    return this.#program.getTypeChecker();
  }

  fileNames(): readonly string[] {
    const files = this.#program.getSourceFiles().filter((file) => !this.#program.isSourceFileDefaultLibrary(file));
    return files.map((file) => file.fileName);
  }

  isExternal(fileName: string): boolean {
    const file = this.#program.getSourceFile(fileName);
    return file !== undefined && this.#program.isSourceFileFromExternalLibrary(file);
  }

  textOf(fileName: string): string {
    return this.#program.getSourceFile(fileName)?.text ?? "";
  }

  syntaxOf(fileName: string): Node | undefined {
    const file = this.#program.getSourceFile(fileName);
    // Making the checker binds the files, and that gives nodes their parents.
    return file && this.#checker && this.#reader.read(file);
  }

  syntaxErrorIn(file: Node): { start: number; message: string } | undefined {
    const [error] = this.#program.getSyntacticDiagnostics(file.native as ts.SourceFile);
    return error && { start: error.start, message: this.#ts.flattenDiagnosticMessageText(error.messageText, " ") };
  }

  syntaxErrorInText(fileName: string, text: string): string | undefined {
    const { ScriptTarget, JSDocParsingMode } = this.#ts;
    const options = { languageVersion: ScriptTarget.Latest, jsDocParsingMode: JSDocParsingMode?.ParseNone };
    const file = this.#ts.createSourceFile(fileName, text, options);
    const [error] = (file as ts.SourceFile & { parseDiagnostics: ts.Diagnostic[] }).parseDiagnostics;
    return error && this.#ts.flattenDiagnosticMessageText(error.messageText, " ");
  }

  errorsIn(fileNames: readonly string[]): ReadonlyMap<string, readonly CompileError[]> {
    const program = this.#program;
    const { declaration, composite } = program.getCompilerOptions();
    const errorsOf = (file: ts.SourceFile): CompileError[] =>
      [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
        ...((declaration ?? composite) ? program.getDeclarationDiagnostics(file) : []),
      ].map(({ start = 0, length = 0, code, messageText }) => ({
        start,
        end: start + length,
        code,
        message: this.#ts.flattenDiagnosticMessageText(messageText, " "),
      }));
    const files = fileNames.flatMap((name) => program.getSourceFile(name) ?? []);
    return new Map(files.map((file) => [file.fileName, errorsOf(file)]));
  }

  importsOf(fileName: string): readonly string[] {
    const specifiers = this.syntaxOf(fileName)?.list("imports") ?? [];
    return specifiers.flatMap(
      (specifier) => this.resolve(specifier)?.declarations.map((declaration) => declaration.fileName) ?? [],
    );
  }

  resolve(name: Node): Declared | undefined {
    const symbol = this.#symbolAt(name);
    return symbol && this.#declared(symbol);
  }

  exportsOf(module: Node): readonly Property[] {
    const symbol = this.#symbolAt(module);
    return symbol ? this.#checker.getExportsOfModule(symbol).map((exported) => this.#property(exported)) : [];
  }

  typeAt(node: Node): Type {
    return this.#checker.getTypeAtLocation(node.native as ts.Node);
  }

  declaredTypeAt(name: Node): Type | undefined {
    const symbol = this.#symbolAt(name);
    return symbol && this.#checker.getTypeOfSymbol(symbol);
  }

  instanceTypeOf(classNode: Node): Type {
    if (classNode.is("ClassDeclaration")) return this.typeAt(classNode);
    return this.#checker.getDeclaredTypeOfSymbol((classNode.native as ts.Node & { symbol: ts.Symbol }).symbol);
  }

  thisTypeOf(classNode: Node): Type {
    const type = this.instanceTypeOf(classNode) as ts.InterfaceType;
    return type.thisType ?? type;
  }

  firstParameterTypeAt(call: Node): Type | undefined {
    const parameter = this.#checker.getResolvedSignature(call.native as ts.CallExpression)?.parameters[0];
    return parameter && this.#checker.getTypeOfSymbol(parameter);
  }

  anyType(): Type {
    return this.#checker.getAnyType();
  }

  kindOf(type: Type): TypeKind {
    return kindFromFlags(type, this.#ts.TypeFlags);
  }

  literalOf(type: ts.Type): string | number | undefined {
    return type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined;
  }

  isUnresolved(type: Type): boolean {
    return /^(error|unresolved)$/.test((type as { intrinsicName?: string }).intrinsicName ?? "");
  }

  partsOf(type: ts.Type): readonly Type[] {
    return type.isUnionOrIntersection() ? type.types : [type];
  }

  nonNullable(type: ts.Type): Type {
    return this.#checker.getNonNullableType(type);
  }

  apparent(type: ts.Type): Type {
    return this.#checker.getApparentType(type);
  }

  symbolOf(type: ts.Type): Declared | undefined {
    return type.symbol && this.#declared(type.symbol);
  }

  mappedKeysOf(type: ts.Type): Type | undefined {
    if (!this.#hasObjectFlag(type, this.#ts.ObjectFlags.Mapped)) return undefined;
    this.#checker.getPropertiesOfType(type);
    return (type as { constraintType?: ts.Type }).constraintType;
  }

  typeArgumentsOf(type: ts.Type): readonly Type[] {
    return this.#hasObjectFlag(type, this.#ts.ObjectFlags.Reference)
      ? this.#checker.getTypeArguments(type as ts.TypeReference)
      : [];
  }

  aliasArgumentsOf(type: ts.Type): readonly Type[] {
    return type.aliasTypeArguments ?? [];
  }

  tupleElementsOf(type: ts.Type): readonly Parameter[] | undefined {
    if (!this.#checker.isTupleType(type)) return undefined;
    const { elementFlags, labeledElementDeclarations: labels } = (type as ts.TupleTypeReference).target;
    const types = this.typeArgumentsOf(type);
    return elementFlags.map((flags, index) => {
      const label = labels?.[index];
      return tupleElement(types[index]!, flags, label && this.#reader.read(label), this.#ts.ElementFlags);
    });
  }

  propertiesOf(type: ts.Type): ReadonlyMap<string, Property> {
    return remember(this.#properties, type, () => {
      const properties = this.#checker.getPropertiesOfType(type).map((symbol) => this.#property(symbol));
      return new Map(properties.map((property) => [property.id, property]));
    });
  }

  indexesOf(type: ts.Type): readonly IndexSignature[] {
    return this.#checker
      .getIndexInfosOfType(type)
      .map((info) => ({ key: info.keyType, value: info.type, readonly: info.isReadonly }));
  }

  signaturesOf(type: ts.Type): readonly Signature[] {
    return remember(this.#signatures, type, () => this.#readSignatures(type));
  }

  #readSignatures(type: ts.Type): Signature[] {
    return type.getCallSignatures().map((signature) => {
      const { minArgumentCount } = signature as ts.Signature & { minArgumentCount: number };
      const restIndex = this.#ts.signatureHasRestParameter(signature) ? signature.parameters.length - 1 : -1;
      return {
        parameters: signature.parameters.map((symbol, index) => ({
          name: symbol.name,
          type: this.#checker.getTypeOfSymbol(symbol),
          optional: index >= minArgumentCount && index !== restIndex,
          rest: index === restIndex,
        })),
        result: signature.getReturnType(),
        declaration: signature.declaration && this.#reader.read(signature.declaration),
      };
    });
  }

  isConstructor(type: ts.Type): boolean {
    return type.getConstructSignatures().length > 0;
  }

  areAssignable(pairs: readonly (readonly [Type, Type])[]): readonly boolean[] {
    return pairs.map(([source, target]) => this.#checker.isTypeAssignableTo(source as ts.Type, target as ts.Type));
  }

  print(type: ts.Type): string {
    return this.#checker.typeToString(type);
  }

  writeType(type: ts.Type, at: Node): string {
    return this.#printer.type(type, at.native as ts.Node);
  }

  writeSignatures(type: ts.Type, at: Node): readonly string[] {
    return type.getCallSignatures().map((signature) => this.#printer.signature(signature, at.native as ts.Node));
  }

  #hasObjectFlag(type: ts.Type, flag: ts.ObjectFlags): boolean {
    return this.kindOf(type) === "object" && ((type as ts.ObjectType).objectFlags & flag) !== 0;
  }

  #symbolAt(name: Node): ts.Symbol | undefined {
    const node = name.native as ts.Node;
    const symbol = name.parent?.is("ShorthandPropertyAssignment")
      ? this.#checker.getShorthandAssignmentValueSymbol(node.parent)
      : this.#checker.getSymbolAtLocation(node);
    return symbol && symbol.flags & this.#ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol;
  }

  #declarationsOf(symbol: ts.Symbol): Node[] {
    return (symbol.declarations ?? []).map((declaration) => this.#reader.read(declaration));
  }

  #declared(symbol: ts.Symbol): Declared {
    return {
      name: symbol.name,
      isValue: (symbol.flags & this.#ts.SymbolFlags.Value) !== 0,
      declarations: this.#declarationsOf(symbol),
    };
  }

  #isReadonly(symbol: ts.Symbol): boolean {
    const { SymbolFlags, CheckFlags, ModifierFlags, NodeFlags } = this.#ts;
    if (this.#ts.getCheckFlags(symbol) & CheckFlags.Readonly || symbol.flags & SymbolFlags.EnumMember) return true;
    if (symbol.flags & SymbolFlags.Accessor) return !(symbol.flags & SymbolFlags.SetAccessor);
    if (symbol.flags & SymbolFlags.Variable && symbol.valueDeclaration) {
      return (this.#ts.getCombinedNodeFlags(symbol.valueDeclaration) & NodeFlags.Const) !== 0;
    }
    return (this.#ts.getDeclarationModifierFlagsFromSymbol(symbol) & ModifierFlags.Readonly) !== 0;
  }

  #property(symbol: KeyedSymbol): Property {
    const checker = this.#checker;
    return {
      ...keyFromEscapedName(symbol.escapedName as string),
      optional: (symbol.flags & this.#ts.SymbolFlags.Optional) !== 0,
      readonly: this.#isReadonly(symbol),
      declarations: this.#declarationsOf(symbol),
      keyType: symbol.links?.nameType ?? symbol.nameType,
      get type(): Type {
        return checker.getTypeOfSymbol(symbol);
      },
    };
  }
}
