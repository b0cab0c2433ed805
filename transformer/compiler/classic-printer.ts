import type ts from "typescript";
import type { Classic } from "./classic-checker.js";
import { WHOLE_TYPE } from "./conventions.js";

type Builder = (...args: unknown[]) => ts.Node | undefined;

interface Internals {
  isSymbolAccessible(symbol: ts.Symbol, at: ts.Node, meaning: number, marks: boolean): { accessibility: number };
}

/** Stands for a type that cannot be written. No file can import it. */
const UNNAMED = 'import("/").Unnamed';

/** Writes types as code. `typeToString` would not do, since it names modules by their absolute paths. */
export class ClassicPrinter {
  readonly #printer: ts.Printer;

  constructor(
    readonly compiler: Classic,
    readonly program: ts.Program,
  ) {
    this.#printer = compiler.createPrinter({ removeComments: true });
  }

  type(type: ts.Type, at: ts.Node): string {
    const build = this.#builder(this.program.getTypeChecker().typeToTypeNode as Builder, [type], at);
    return this.#namesHiddenAlias(build(true), at) ? UNNAMED : this.#print(build(false), at);
  }

  signature(signature: ts.Signature, at: ts.Node): string {
    const { compiler } = this;
    const builder = this.program.getTypeChecker().signatureToSignatureDeclaration as Builder;
    const build = this.#builder(builder, [signature, compiler.SyntaxKind.CallSignature], at);
    const short = build(true) as ts.CallSignatureDeclaration;
    if (!this.#namesHiddenAlias(short, at)) return this.#print(build(false), at);
    // The other names of this form are bare, and may mean something else here.
    const typeOf = (type: ts.TypeNode | undefined): string =>
      type && compiler.isToken(type)
        ? this.#print(type, at)
        : type && compiler.isTypePredicateNode(type)
          ? `this is ${UNNAMED}`
          : UNNAMED;
    const parameters = short.parameters.map(
      ({ dotDotDotToken, name, questionToken, type }) =>
        `${dotDotDotToken ? "..." : ""}${this.#print(name, at)}${questionToken ? "?" : ""}: ${typeOf(type)}`,
    );
    return `${short.typeParameters ? `<T extends ${UNNAMED}>` : ""}(${parameters.join(", ")}): ${typeOf(short.type)}`;
  }

  /** With `keepsAliases`, each alias goes by its bare name. */
  #builder(build: Builder, subject: readonly unknown[], at: ts.Node): (keepsAliases: boolean) => ts.Node {
    const { IgnoreErrors, UseAliasDefinedOutsideCurrentScope } = this.compiler.NodeBuilderFlags;
    const tracker = { moduleResolverHost: this.program, trackSymbol: () => false };
    // From 5.6 on, a second set of flags comes before the tracker.
    const last = build.length > subject.length + 3 ? [undefined, tracker] : [tracker];
    return (keepsAliases) =>
      build(
        ...subject,
        at,
        WHOLE_TYPE | IgnoreErrors | (keepsAliases ? UseAliasDefinedOutsideCurrentScope : 0),
        ...last,
      )!;
  }

  /** The compiler spells out an alias that cannot be imported, and runs out of memory on one that names itself. */
  #namesHiddenAlias(node: ts.Node, at: ts.Node): boolean {
    const { compiler } = this;
    const checker = this.program.getTypeChecker() as ts.TypeChecker & Internals;
    const hasReference = (each: ts.Node): boolean =>
      compiler.isTypeReferenceNode(each) || Boolean(compiler.forEachChild(each, hasReference));
    const { symbol } = node as { symbol?: ts.Symbol };
    if (compiler.isIdentifier(node) && symbol && symbol.flags & compiler.SymbolFlags.TypeAlias)
      return (
        symbol.declarations!.some(hasReference) &&
        checker.isSymbolAccessible(symbol, at, compiler.SymbolFlags.Type, false).accessibility !== 0
      );
    return Boolean(compiler.forEachChild(node, (child) => this.#namesHiddenAlias(child, at)));
  }

  #print(node: ts.Node, at: ts.Node): string {
    const text = this.#printer.printNode(this.compiler.EmitHint.Unspecified, node, at.getSourceFile());
    return text.replace(/\s*\n\s*/g, " ").replace(/;$/, "");
  }
}
