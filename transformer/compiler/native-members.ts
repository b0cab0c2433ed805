import type * as Sync from "typescript-7/sync" with { "resolution-mode": "import" };
import { MEMBER_LIMIT } from "../errors.js";
import type { Kind, Node, SyntaxReader } from "../syntax/node.js";
import { isOmissible, parametersOf } from "../syntax/walk.js";
import type { Parameter, Property, Signature, Type } from "./checker.js";
import { NativeProperty, type SymbolQuestions } from "./native-property.js";
import { remember } from "../remember.js";

/** A running TypeScript 7. */
export interface Native {
  readonly sync: typeof Sync;
  readonly api: Sync.API;
  readonly reader: SyntaxReader;
}

export type Question<Answer> = Sync.APIRequestGenerator<Answer>;

/** A default before a required parameter does not let the caller leave it out. */
function mayBeLeftOut(parameter: Node): boolean {
  const siblings = parameter.parent!.list("parameters");
  return siblings.slice(siblings.indexOf(parameter)).every(isOmissible);
}

/** Reads the members of types from TypeScript 7, in a few batches for a whole type and not a round trip for each. */
export class NativeMembers {
  readonly #native: Native;
  readonly #project: Sync.Project;
  readonly #types = new Map<Sync.Symbol, Sync.Type>();
  readonly #keywordTypes = new Map<Kind, Type>();
  readonly #declarations = new Map<Sync.Symbol, Node[]>();
  readonly #properties = new Map<Type, ReadonlyMap<string, Property>>();
  readonly #signatures = new Map<Type, readonly Signature[]>();

  constructor(native: Native, project: Sync.Project) {
    this.#native = native;
    this.#project = project;
  }

  nodeOf(handle: Sync.NodeHandle | undefined): Node | undefined {
    const node = handle?.resolve(this.#project);
    return node && this.#native.reader.read(node);
  }

  declarationsOf(symbol: Sync.Symbol): Node[] {
    return remember(this.#declarations, symbol, () =>
      symbol.declarations.flatMap((handle) => this.nodeOf(handle) ?? []),
    );
  }

  propertiesOf(type: Sync.Type): ReadonlyMap<string, Property> {
    return remember(this.#properties, type, () => {
      const properties = type.getProperties().map((symbol) => this.property(symbol, type));
      return new Map(properties.map((property) => [property.id, property]));
    });
  }

  signaturesOf(type: Sync.Type): readonly Signature[] {
    if (!this.#signatures.has(type)) this.#fetchSignatures([type]);
    return this.#signatures.get(type) ?? [];
  }

  prefetch(properties: readonly Property[]): void {
    const symbols = properties.filter((property) => property instanceof NativeProperty).map(({ symbol }) => symbol);
    const remote = new Set<Sync.Type>();
    this.#typesOf(symbols).forEach((type, index) => {
      if (!type.isObjectType() || this.#signatures.has(type)) return;
      const written = this.#writtenSignatures(symbols[index]!, type);
      if (written) this.#signatures.set(type, written);
      else remote.add(type);
    });
    this.#fetchSignatures([...remote]);
  }

  /** The members of some types in full, and of some classes their fields, which may be targets. */
  prefetchTypes(types: readonly Sync.Type[], classes: readonly Sync.Type[]): void {
    const { api } = this.#native;
    const all = [...new Set([...types, ...classes])];
    api.batch(
      ...all.flatMap((type) => [type.getProperties.gen(), type.getSymbol.gen(), type.getConstructSignatures.gen()]),
    );
    this.#fetchSignatures(all.filter((type) => !this.#signatures.has(type)));
    const handles = all.flatMap((type) => type.getProperties().flatMap((symbol) => symbol.declarations));
    const oneForEachFile = new Map(handles.map((handle) => [handle.path, handle]));
    api.batch(...[...oneForEachFile.values()].map((handle) => handle.resolve.gen(this.#project)));
    // A type that is past the limit is about to be refused, and nothing more is asked of it.
    const members = types
      .map((type) => [...this.propertiesOf(type).values()])
      .filter(({ length }) => length <= MEMBER_LIMIT);
    const isOwn = ({ declarations }: Property): boolean =>
      declarations.some((each) => each.is("Parameter", "PropertyDeclaration"));
    this.prefetch([
      ...members.flat(),
      ...classes.flatMap((type) => [...this.propertiesOf(type).values()].filter(isOwn)),
    ]);
  }

  property(symbol: Sync.Symbol, owner?: Sync.Type): Property {
    return new NativeProperty(symbol, owner, this.#questions);
  }

  readonly #questions: SymbolQuestions = {
    isOptional: (symbol) => (symbol.flags & this.#native.sync.SymbolFlags.Optional) !== 0,
    isReadonly: (symbol) => this.#project.checker.isReadonlySymbol(symbol),
    typeOf: (symbol) => this.#types.get(symbol) ?? this.#typesOf([symbol])[0]!,
    declarationsOf: (symbol) => this.declarationsOf(symbol),
    keyTypeOf: (symbol, owner) => this.#declaredKeyOf(symbol) ?? (owner && this.#mappedKeyOf(symbol, owner)),
  };

  #typesOf(symbols: readonly Sync.Symbol[]): Sync.Type[] {
    const unknown = symbols.filter((symbol) => !this.#types.has(symbol));
    if (unknown.length > 0) {
      this.#project.checker.getTypeOfSymbol(unknown).forEach((type, index) => this.#types.set(unknown[index]!, type));
    }
    return symbols.map((symbol) => this.#types.get(symbol)!);
  }

  /** The signatures of a plain method with keywords for results, which its declarations tell without a question. */
  #writtenSignatures(symbol: Sync.Symbol, type: Sync.Type): Signature[] | undefined {
    const { CheckFlags, SymbolFlags } = this.#native.sync;
    const [declaration, ...overloads] = this.declarationsOf(symbol);
    const isPlain =
      symbol.flags & SymbolFlags.Method && !(symbol.checkFlags & (CheckFlags.Synthetic | CheckFlags.Mapped));
    if (!isPlain || !declaration || overloads.length > 0 || !/\.[cm]?tsx?$/.test(declaration.fileName))
      return undefined;
    const keyword = declaration.child("type");
    if (!keyword?.is("StringKeyword", "NumberKeyword", "BooleanKeyword", "VoidKeyword")) return undefined;

    const result = remember(this.#keywordTypes, keyword.kind, () =>
      this.#project.checker.getTypeAtLocation(keyword.native as never),
    );
    const typeAt = (position: number): Type => this.#typesOf(type.getCallSignatures()[0]!.getParameters())[position]!;
    const parameters = parametersOf(declaration).map((parameter, position): Parameter => {
      const [name, rest] = [parameter.get("name"), parameter.child("dotDotDotToken") !== undefined];
      return {
        name: name.is("Identifier") ? name.value : "",
        rest,
        optional: !rest && mayBeLeftOut(parameter),
        get type(): Type {
          return typeAt(position);
        },
      };
    });
    return [{ parameters, result, declaration }];
  }

  #fetchSignatures(types: readonly Sync.Type[]): void {
    if (types.length === 0) return;
    const answers = this.#native.api.batch(...types.map((type) => this.#askSignatures(type)));
    types.forEach((type, index) => this.#signatures.set(type, answers[index]!));
  }

  *#askSignatures(type: Sync.Type): Question<Signature[]> {
    const signatures = yield* type.getCallSignatures.gen();
    return yield* this.#native.sync.all(...signatures.map((signature) => this.#askSignature(signature)));
  }

  *#askSignature(signature: Sync.Signature): Question<Signature> {
    const [symbols, result] = yield* this.#native.sync.all(
      signature.getParameters.gen(),
      signature.getReturnType.gen(),
    );
    const typeOf = (symbol: Sync.Symbol): Type => this.#typesOf([symbol])[0]!;
    const parameters = symbols.map((symbol, index) => {
      const rest = signature.hasRestParameter && index === symbols.length - 1;
      return {
        name: symbol.name,
        rest,
        optional: !rest && this.#isOptional(symbol),
        get type(): Type {
          return typeOf(symbol);
        },
      };
    });
    return { parameters, result, declaration: this.nodeOf(signature.declaration) };
  }

  #isOptional(parameter: Sync.Symbol): boolean {
    const { CheckFlags, SymbolFlags } = this.#native.sync;
    if (parameter.checkFlags & CheckFlags.OptionalParameter || parameter.flags & SymbolFlags.Optional) return true;
    const declaration = this.nodeOf(parameter.valueDeclaration);
    return declaration !== undefined && mayBeLeftOut(declaration);
  }

  #declaredKeyOf(symbol: Sync.Symbol): Type | undefined {
    const name = this.declarationsOf(symbol)[0]?.child("name");
    return name?.is("ComputedPropertyName")
      ? this.#project.checker.getTypeAtLocation(name.get("expression").native as never)
      : undefined;
  }

  /** A member of a mapped type has no declaration, so its key is looked for among the keys that were mapped. */
  #mappedKeyOf(symbol: Sync.Symbol, type: Sync.Type): Type | undefined {
    if (type.isUniqueESSymbolType()) return type.escapedName === symbol.escapedName ? type : undefined;
    if (type.isNumberLiteralType()) return String(type.value) === symbol.name ? type : undefined;
    const sources = type.isMappedType()
      ? [type.getConstraintType()]
      : type.isUnionType() || type.isIntersectionType()
        ? type.getTypes()
        : ((type.isTypeReference() ? type.getTarget() : type).getBaseTypes() ?? []);
    return sources.map((source) => this.#mappedKeyOf(symbol, source)).find((key) => key !== undefined);
  }
}
