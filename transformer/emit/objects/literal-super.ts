import { accessedName, callOf, isWritten } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { contextUses, isFunction } from "../../syntax/walk.js";
import { hole, js, stringLiteral, type Code } from "../code.js";
import type { FileScope } from "../file-scope.js";

/** The key of `super.name` or `super[key]`, as a value. */
export function superKeyOf(access: Node, replacements?: Map<Node, Code>): Code {
  return access.is("PropertyAccessExpression")
    ? stringLiteral(accessedName(access)!)
    : js`(${hole(access.get("argumentExpression"), replacements)})`;
}

/** A method's `super` starts from the literal that it is written in. One that is copied to another object has to say where. */
export function redirectSuper(property: Node, wrapper: string, file: FileScope): void {
  const accesses = isFunction(property) ? contextUses(property).filter((use) => use.is("SuperKeyword")) : [];
  for (const access of accesses.map((keyword) => keyword.parent!)) {
    const [reflect, object] = ["Reflect", "Object"].map((name) => file.global(name, access));
    const base = `${object}.getPrototypeOf(${wrapper})`;
    const key = superKeyOf(access);
    const read = js`${reflect!}.get(${base}, ${key}, this)`;
    const slot = js`((key, self) => ({ get value() { return ${reflect!}.get(${base}, key, self); }, set value(value) { ${reflect!}.set(${base}, key, value, self); } }))(${key}, this).value`;
    file.edits.replacements.set(
      access,
      isWritten(access) ? slot : callOf(access) ? js`(${read}?.bind(this))` : js`(${read})`,
    );
  }
}
