import type { TypesPlan } from "../plan/typing/types-plan.js";
import { remember } from "../remember.js";
import type { Hook, Key, SymbolPath } from "../plan/plan.js";
import type { Node } from "../syntax/node.js";
import { declarationOf } from "../syntax/scope.js";
import { isInStatementList } from "../syntax/walk.js";
import { hole, js, noEdits, propertyAccess, propertyName, stringLiteral, type Code, type Edits } from "./code.js";
import { Names } from "./names.js";
import { HookShape } from "./hooks/substitution/shape.js";

/** What the members generated in one file share: its edits, the imports that it gains, and the globals that it sees. */
export class FileScope {
  readonly edits: Edits = noEdits();
  /** The name of each added namespace import, by specifier. */
  readonly imports = new Map<string, string>();
  /** The name of each constant that holds a symbol of Node's own modules, by its value. */
  readonly builtinKeys = new Map<string, string>();
  /** The type of each of those constants, by its name. */
  readonly builtinKeyTypes = new Map<string, string>();
  readonly #shapes = new Map<Node, HookShape>();
  #names: Names | undefined;

  constructor(
    readonly file: Node,
    readonly targetYear: number,
    /** Present when the code is to pass the checker. */
    readonly types?: TypesPlan,
  ) {}

  shapeOf(hook: Hook): HookShape {
    return remember(this.#shapes, hook.node, () => new HookShape(hook));
  }

  /** Code that only the checker needs. */
  typed(code: Code): Code {
    return this.types ? code : "";
  }

  global(name: string, at: Node): string {
    return declarationOf(name, at) ? `globalThis.${name}` : name;
  }

  /** The compiler reads a namespace's exports through its name, which generated code must therefore not hide. */
  namespacesAround(at: Node): string[] {
    const namespace = at.parent?.closest((node) => node.is("ModuleDeclaration"));
    return namespace ? [namespace.get("name").value, ...this.namespacesAround(namespace)] : [];
  }

  /** Declares a constant before the statement that holds a node, and gives its name. */
  declareBefore(at: Node, wanted: string, value: Code): string {
    const name = this.#fresh(wanted);
    remember(this.edits.preludes, at.closest(isInStatementList)!, () => []).push(js`const ${name} = ${value};`);
    return name;
  }

  /** The variable that a symbol key starts from. */
  rootOf({ symbol }: Key, at: Node): string | undefined {
    if (symbol?.from === "builtin") return this.#builtinKey(symbol);
    if (symbol?.from !== "module") return symbol?.from === "global" ? this.global(symbol.root, at) : symbol?.root;
    return remember(this.imports, symbol.root, () => this.#fresh("importedKeys"));
  }

  /** The key as a value, which is what a hook sees as `name`. */
  keyValue(key: Key, at: Node): Code {
    const { symbol } = key;
    if (!symbol) return key.numeric ? `(${key.name})` : stringLiteral(key.name);
    if (symbol.from === "builtin") return this.#builtinKey(symbol);
    // An exported variable has another name in CommonJS, which the compiler gives only to a node that it knows.
    const root = symbol.declaration ? hole(symbol.declaration) : this.rootOf(key, at)!;
    return [root, symbol.path.map((name) => propertyAccess(name)).join("")];
  }

  keyName(key: Key, at: Node): Code {
    return key.symbol ? js`[${this.keyValue(key, at)}]` : propertyName(key.name);
  }

  keyAccess(key: Key, at: Node, optional = false): Code {
    return key.symbol ? [optional ? "?." : "", this.keyName(key, at)] : propertyAccess(key.name, optional);
  }

  /** The types may be newer than the runtime, or the runtime a browser. Nobody can have the symbol then, so any will do. */
  #builtinKey({ root, path }: SymbolPath): string {
    const found = `globalThis.process?.getBuiltinModule?.(${stringLiteral(root)})${path.map((name) => propertyAccess(name, true)).join("")}`;
    const value = `${found} ?? ${this.global("Symbol", this.file.children[0]!)}(${stringLiteral(path.at(-1)!)})`;
    const name = remember(this.builtinKeys, value, () => this.#fresh(`${path.at(-1)}Key`));
    if (this.types) this.builtinKeyTypes.set(name, `: typeof import(${stringLiteral(root)}).${path.join(".")}`);
    return name;
  }

  #fresh(wanted: string): string {
    this.#names ??= new Names(this.file.source.match(/[\p{ID_Continue}$]+/gu) ?? []);
    return this.#names.fresh(wanted);
  }
}
