import type * as Sync from "typescript-7/sync" with { "resolution-mode": "import" };
import type { Node, SyntaxReader } from "../syntax/node.js";
import type { Property, Signature, Type } from "./checker.js";
import { keyFromEscapedName } from "./conventions.js";
import { remember } from "../remember.js";

/** A running TypeScript 7. */
export interface Native {
  readonly sync: typeof Sync;
  readonly api: Sync.API;
  readonly reader: SyntaxReader;
}

type Question<Answer> = Sync.APIRequestGenerator<Answer>;

/** Reads the members of types from TypeScript 7, in a few batches for a whole type and not a round trip for each. */
export class NativeMembers {
  readonly #native: Native;
  readonly #project: Sync.Project;
  readonly #symbols = new Map<Property, Sync.Symbol>();
  readonly #types = new Map<Sync.Symbol, Sync.Type>();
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
    return symbol.declarations.flatMap((handle) => this.nodeOf(handle) ?? []);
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
    const symbols = properties.flatMap((property) => this.#symbols.get(property) ?? []);
    const types = new Set(this.#typesOf(symbols));
    this.#fetchSignatures([...types].filter((type) => type.isObjectType() && !this.#signatures.has(type)));
  }

  property(symbol: Sync.Symbol, owner?: Sync.Type): Property {
    const { checker } = this.#project;
    const typeOf = (): Type => this.#typesOf([symbol])[0]!;
    const declarationsOf = (): Node[] => this.declarationsOf(symbol);
    const keyTypeOf = (): Type | undefined =>
      this.#declaredKeyOf(symbol) ?? (owner && this.#mappedKeyOf(symbol, owner));
    const property: Property = {
      ...keyFromEscapedName(symbol.escapedName),
      optional: (symbol.flags & this.#native.sync.SymbolFlags.Optional) !== 0,
      get readonly(): boolean {
        return checker.isReadonlySymbol(symbol);
      },
      get type(): Type {
        return typeOf();
      },
      get declarations(): readonly Node[] {
        return declarationsOf();
      },
      get keyType(): Type | undefined {
        return keyTypeOf();
      },
    };
    this.#symbols.set(property, symbol);
    return property;
  }

  #typesOf(symbols: readonly Sync.Symbol[]): Sync.Type[] {
    const unknown = symbols.filter((symbol) => !this.#types.has(symbol));
    if (unknown.length > 0) {
      this.#project.checker.getTypeOfSymbol(unknown).forEach((type, index) => this.#types.set(unknown[index]!, type));
    }
    return symbols.map((symbol) => this.#types.get(symbol)!);
  }

  #fetchSignatures(types: readonly Sync.Type[]): void {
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
    if (!declaration) return false;
    // A default before a required parameter does not let the caller leave it out.
    const following = declaration.parent?.list("parameters").filter((each) => each.start >= declaration.start) ?? [];
    return following.every(
      (each) => each.child("questionToken") ?? each.child("initializer") ?? each.child("dotDotDotToken"),
    );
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
    const sources = type.isMappedType()
      ? [type.getConstraintType()]
      : type.isUnionType() || type.isIntersectionType()
        ? type.getTypes()
        : ((type.isTypeReference() ? type.getTarget() : type).getBaseTypes() ?? []);
    return sources.map((source) => this.#mappedKeyOf(symbol, source)).find((key) => key !== undefined);
  }
}
