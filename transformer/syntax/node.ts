import type { SyntaxKind } from "typescript";

export type Kind = keyof typeof SyntaxKind;

/** What the trees of every supported compiler have in common. */
export interface NativeNode {
  readonly kind: number;
  readonly pos: number;
  readonly end: number;
  readonly flags: number;
  readonly parent?: NativeNode;
  getStart(): number;
  forEachChild(visit: (child: NativeNode) => undefined): unknown;
}

type ChildField =
  | "argumentExpression"
  | "asteriskToken"
  | "block"
  | "body"
  | "caseBlock"
  | "catchClause"
  | "condition"
  | "declarationList"
  | "dotDotDotToken"
  | "elseStatement"
  | "exportClause"
  | "expression"
  | "finallyBlock"
  | "importClause"
  | "initializer"
  | "label"
  | "left"
  | "moduleReference"
  | "moduleSpecifier"
  | "name"
  | "namedBindings"
  | "objectAssignmentInitializer"
  | "operand"
  | "operatorToken"
  | "propertyName"
  | "questionDotToken"
  | "questionToken"
  | "right"
  | "tagName"
  | "thenStatement"
  | "tryBlock"
  | "type"
  | "variableDeclaration"
  | "whenFalse"
  | "whenTrue";

type ListField =
  | "arguments"
  | "clauses"
  | "declarations"
  | "elements"
  | "heritageClauses"
  | "imports"
  | "members"
  | "modifiers"
  | "parameters"
  | "properties"
  | "statements"
  | "typeArguments"
  | "typeParameters"
  | "types";

/** Gives each of one compiler's nodes one `Node`, so that nodes can be compared and used as keys. */
export class SyntaxReader {
  readonly #kinds: Kind[] = [];
  readonly #nodes = new WeakMap<NativeNode, Node>();

  constructor(syntaxKinds: object) {
    for (const [name, value] of Object.entries(syntaxKinds)) {
      if (typeof value === "number" && !/^(First|Last)/.test(name)) this.#kinds[value] ??= name as Kind;
    }
  }

  kindOf(value: number): Kind {
    return this.#kinds[value] ?? "Unknown";
  }

  read(native: NativeNode): Node {
    let node = this.#nodes.get(native);
    if (!node) this.#nodes.set(native, (node = new Node(native, this)));
    return node;
  }
}

/** A read-only view of a compiler's node that is the same on every TypeScript version. */
export class Node {
  readonly kind: Kind;
  readonly #reader: SyntaxReader;
  #children: readonly Node[] | undefined;
  #start: number | undefined;
  #file: Node | undefined;
  /** The names that this node declares, if it is a scope. `scope.ts` fills it in at first use. */
  bindings: ReadonlyMap<string, Node> | undefined;

  constructor(
    readonly native: NativeNode,
    reader: SyntaxReader,
  ) {
    this.kind = reader.kindOf(native.kind);
    this.#reader = reader;
  }

  get parent(): Node | undefined {
    return this.native.parent && this.#reader.read(this.native.parent);
  }

  get file(): Node {
    return (this.#file ??= this.parent?.file ?? this);
  }

  get fileName(): string {
    return this.file.#field("fileName") as string;
  }

  get start(): number {
    return (this.#start ??= this.kind === "SourceFile" ? 0 : this.native.getStart());
  }

  get end(): number {
    return this.native.end;
  }

  /** The node as it is written. */
  get source(): string {
    return this.kind === "SourceFile" ? this.value : this.file.value.slice(this.start, this.end);
  }

  /** The text of an identifier, a literal or a file, with escapes resolved. */
  get value(): string {
    return this.#field("text") as string;
  }

  /** The operator of a unary or binary expression, or the keyword of a heritage clause. */
  get operator(): Kind {
    const operator = (this.#field("operator") ?? this.#field("token")) as number | undefined;
    return this.child("operatorToken")?.kind ?? this.#reader.kindOf(operator ?? 0);
  }

  get children(): readonly Node[] {
    if (this.#children) return this.#children;
    const children: Node[] = [];
    this.native.forEachChild((child) => void children.push(this.#reader.read(child)));
    return (this.#children = children);
  }

  child(field: ChildField): Node | undefined {
    const native = this.#field(field) as NativeNode | undefined;
    return native && this.#reader.read(native);
  }

  /** A child that the grammar guarantees. */
  get(field: ChildField): Node {
    const child = this.child(field);
    if (!child) throw new Error(`${this.kind} has no ${field}`);
    return child;
  }

  list(field: ListField): Node[] {
    const nodes: Node[] = [];
    for (const native of (this.#field(field) ?? []) as Iterable<NativeNode>) nodes.push(this.#reader.read(native));
    return nodes;
  }

  is(...kinds: Kind[]): boolean {
    return kinds.includes(this.kind);
  }

  modifier(...kinds: Kind[]): Node | undefined {
    return this.list("modifiers").find((modifier) => modifier.is(...kinds));
  }

  contains(other: Node): boolean {
    return other.closest((ancestor) => ancestor === this) !== undefined;
  }

  /** This node or the nearest ancestor that passes the test. */
  closest(test: (node: Node) => boolean): Node | undefined {
    return test(this) ? this : this.parent?.closest(test);
  }

  #field(name: string): unknown {
    return (this.native as unknown as Record<string, unknown>)[name];
  }
}
