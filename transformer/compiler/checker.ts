import type { Node } from "../syntax/node.js";

/** A compiler's own type object. Equal types are the same object. */
export interface Type {
  readonly flags: number;
}

export type TypeKind =
  | "any"
  | "unknown"
  | "never"
  | "void"
  | "undefined"
  | "null"
  | "string"
  | "number"
  | "object"
  | "union"
  | "intersection"
  | "generic"
  | "other";

/** A member of a type, or an export of a module. */
export interface Property {
  /** The same for the same key in every type of one program. See `idOfName`. */
  readonly id: string;
  readonly name: string;
  readonly keyKind: "string" | "symbol" | "private";
  readonly optional: boolean;
  readonly readonly: boolean;
  readonly type: Type;
  readonly declarations: readonly Node[];
  /** The type of a key that is computed or mapped, such as a `unique symbol` or a number. */
  readonly keyType: Type | undefined;
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
  readonly rest: boolean;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly result: Type;
  readonly declaration: Node | undefined;
}

export interface IndexSignature {
  readonly key: Type;
  readonly value: Type;
  readonly readonly: boolean;
}

export interface Declared {
  readonly name: string;
  readonly isValue: boolean;
  readonly declarations: readonly Node[];
}

/** The compiler options that change what is generated. */
export interface Settings {
  /** The year of the emit target: 2009 for ES5, `Infinity` for ESNext. */
  readonly targetYear: number;
  readonly keepsUnusedImports: boolean;
  readonly needsImportExtensions: boolean;
  /** Whether a file with no import or export is a module all the same. */
  readonly hasOnlyModules: boolean;
  readonly hasExactOptionals: boolean;
  readonly declarations: "none" | "inferred" | "isolated";
  readonly emitsMetadata: boolean;
  /** What the options name for JSX to call, such as `h` or `React.createElement`. */
  readonly jsxFactories: readonly string[];
}

/** One of the compiler's own errors. */
export interface CompileError {
  readonly start: number;
  readonly end: number;
  readonly code: number;
  readonly message: string;
}

/** Says what is about to be asked, so that a remote compiler can answer it all at once. It changes no answer. */
export interface Prefetch {
  files(fileNames: readonly string[]): void;
  /** For `resolve`. */
  names(names: readonly Node[]): void;
  /** The types of annotations and class declarations, with their members. */
  types(annotations: readonly Node[], classes: readonly Node[]): void;
  /** Their types and signatures. */
  properties(properties: readonly Property[]): void;
  /** For `syntaxErrorInText`: the texts, by the names of their files. */
  texts(texts: ReadonlyMap<string, string>): void;
}

/** Every question that find and plan ask of a program. Each compiler's adapter answers them. */
export interface Checker {
  readonly settings: Settings;
  /** Present where each question is a round trip. */
  readonly prefetch?: Prefetch;

  /** The program's files, without the compiler's own libraries. */
  fileNames(): readonly string[];
  /** Whether a file was reached through `node_modules`, by a link or not. */
  isExternal(fileName: string): boolean;
  textOf(fileName: string): string;
  syntaxOf(fileName: string): Node | undefined;
  syntaxErrorIn(file: Node): { readonly start: number; readonly message: string } | undefined;
  /** The first syntax error that a file would have if it held this text. */
  syntaxErrorInText(fileName: string, text: string): string | undefined;
  /** All that the compiler has against some files. */
  errorsIn(fileNames: readonly string[]): ReadonlyMap<string, readonly CompileError[]>;
  /** The files that a file's imports resolve to. */
  importsOf(fileName: string): readonly string[];

  /** What a name or a module specifier refers to, through every alias. */
  resolve(name: Node): Declared | undefined;
  /** The values that a module exports, given its specifier or its file. */
  exportsOf(module: Node): readonly Property[];

  /** The type of an expression or a type annotation. */
  typeAt(node: Node): Type;
  /** The type that a variable or a property is declared with, before any narrowing. */
  declaredTypeAt(name: Node): Type | undefined;
  instanceTypeOf(classNode: Node): Type;
  /** What `this` is in a class's members. */
  thisTypeOf(classNode: Node): Type;
  /** The type of a call's first parameter, with the inferred type arguments. */
  firstParameterTypeAt(call: Node): Type | undefined;

  anyType(): Type;
  kindOf(type: Type): TypeKind;
  /** The value of a string or number literal type, or of a member of an enum. */
  literalOf(type: Type): string | number | undefined;
  /** Whether the type stands in for one that could not be resolved. */
  isUnresolved(type: Type): boolean;
  /** The members of a union or an intersection; otherwise the type itself. */
  partsOf(type: Type): readonly Type[];
  nonNullable(type: Type): Type;
  /** The constraint of a type parameter, or the object type of a primitive. */
  apparent(type: Type): Type;
  /** The class, interface or `unique symbol` behind a type. */
  symbolOf(type: Type): Declared | undefined;
  /** The keys over which a mapped type ranges. */
  mappedKeysOf(type: Type): Type | undefined;
  typeArgumentsOf(type: Type): readonly Type[];
  aliasArgumentsOf(type: Type): readonly Type[];
  /** A tuple's elements, as the parameters that they stand for. */
  tupleElementsOf(type: Type): readonly Parameter[] | undefined;
  propertiesOf(type: Type): ReadonlyMap<string, Property>;
  indexesOf(type: Type): readonly IndexSignature[];
  signaturesOf(type: Type): readonly Signature[];
  isConstructor(type: Type): boolean;
  /** For each pair, whether the first type is assignable to the second. */
  areAssignable(pairs: readonly (readonly [Type, Type])[]): readonly boolean[];
  /** For a message. */
  print(type: Type): string;
  /** As code for a place: whole, with `import("…")` before each name that is not in scope there. */
  writeType(type: Type, at: Node): string;
  /** The same for each call signature, as `<T>(value: T): T`. */
  writeSignatures(type: Type, at: Node): readonly string[];
}

export function idOfName(name: string): string {
  return `.${name}`;
}
