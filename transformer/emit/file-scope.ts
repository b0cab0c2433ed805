import { remember } from "../remember.js";
import type { Hook, Key } from "../plan/plan.js";
import type { Node } from "../syntax/node.js";
import { declarationOf } from "../syntax/scope.js";
import { noEdits, propertyAccess, propertyName, stringLiteral, type Edits } from "./code.js";
import { Names } from "./names.js";
import { HookShape } from "./substitution/shape.js";

/** What the members generated in one file share: its edits, the imports that it gains, and the globals that it sees. */
export class FileScope {
  readonly edits: Edits = noEdits();
  /** The name of each added namespace import, by specifier. */
  readonly imports = new Map<string, string>();
  readonly #shapes = new Map<Node, HookShape>();
  #names: Names | undefined;

  constructor(
    readonly file: Node,
    readonly targetYear: number,
  ) {}

  shapeOf(hook: Hook): HookShape {
    return remember(this.#shapes, hook.node, () => new HookShape(hook));
  }

  global(name: string, at: Node): string {
    return declarationOf(name, at) ? `globalThis.${name}` : name;
  }

  /** The variable that a symbol key starts from. */
  rootOf({ symbol }: Key, at: Node): string | undefined {
    if (symbol?.from !== "module") return symbol?.from === "global" ? this.global(symbol.root, at) : symbol?.root;
    return remember(this.imports, symbol.root, () => {
      this.#names ??= new Names(this.file.source.match(/[\p{ID_Continue}$]+/gu) ?? []);
      return this.#names.fresh("importedKeys");
    });
  }

  /** The key as a value, which is what a hook sees as `name`. */
  keyValue(key: Key, at: Node): string {
    if (key.symbol) return this.rootOf(key, at)! + key.symbol.path.map((name) => propertyAccess(name)).join("");
    return key.numeric ? `(${key.name})` : stringLiteral(key.name);
  }

  keyName(key: Key, at: Node): string {
    return key.symbol ? `[${this.keyValue(key, at)}]` : propertyName(key.name);
  }

  keyAccess(key: Key, at: Node, optional = false): string {
    return key.symbol ? `${optional ? "?." : ""}${this.keyName(key, at)}` : propertyAccess(key.name, optional);
  }
}
