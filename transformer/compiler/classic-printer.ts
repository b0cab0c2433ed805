import type ts from "typescript";
import type { Classic } from "./classic-checker.js";
import { WHOLE_TYPE } from "./conventions.js";

type Builder = (...args: unknown[]) => ts.Node | undefined;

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
    return this.#print(this.program.getTypeChecker().typeToTypeNode as Builder, [type], at) ?? "unknown";
  }

  signature(signature: ts.Signature, at: ts.Node): string {
    const build = this.program.getTypeChecker().signatureToSignatureDeclaration as Builder;
    return this.#print(build, [signature, this.compiler.SyntaxKind.CallSignature], at) ?? "(): unknown";
  }

  #print(build: Builder, subject: readonly unknown[], at: ts.Node): string | undefined {
    const { compiler } = this;
    const tracker = { moduleResolverHost: this.program, trackSymbol: () => false };
    const flags = WHOLE_TYPE | compiler.NodeBuilderFlags.IgnoreErrors;
    // From 5.6 on, a second set of flags comes before the tracker.
    const last = build.length > subject.length + 3 ? [undefined, tracker] : [tracker];
    const node = build(...subject, at, flags, ...last);
    const text = node && this.#printer.printNode(compiler.EmitHint.Unspecified, node, at.getSourceFile());
    return text?.replace(/\s*\n\s*/g, " ").replace(/;$/, "");
  }
}
