import type * as Sync from "typescript-7/sync" with { "resolution-mode": "import" };
import type { Node } from "../syntax/node.js";
import type { Property, Type } from "./checker.js";
import { keyFromEscapedName } from "./conventions.js";

export interface SymbolQuestions {
  isOptional(symbol: Sync.Symbol): boolean;
  isReadonly(symbol: Sync.Symbol): boolean;
  typeOf(symbol: Sync.Symbol): Type;
  declarationsOf(symbol: Sync.Symbol): readonly Node[];
  keyTypeOf(symbol: Sync.Symbol, owner: Sync.Type | undefined): Type | undefined;
}

/** A member of a TypeScript 7 type, which asks for each of its details only when that is read. */
export class NativeProperty implements Property {
  readonly id: string;
  readonly name: string;
  readonly keyKind: Property["keyKind"];

  constructor(
    readonly symbol: Sync.Symbol,
    readonly owner: Sync.Type | undefined,
    readonly questions: SymbolQuestions,
  ) {
    ({ id: this.id, name: this.name, keyKind: this.keyKind } = keyFromEscapedName(symbol.escapedName));
  }

  get optional(): boolean {
    return this.questions.isOptional(this.symbol);
  }

  get readonly(): boolean {
    return this.questions.isReadonly(this.symbol);
  }

  get type(): Type {
    return this.questions.typeOf(this.symbol);
  }

  get declarations(): readonly Node[] {
    return this.questions.declarationsOf(this.symbol);
  }

  get keyType(): Type | undefined {
    return this.questions.keyTypeOf(this.symbol, this.owner);
  }
}
