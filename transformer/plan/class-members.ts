import type { Checker, Property, Type } from "../compiler/checker.js";
import { markerNamed } from "../find/markers.js";
import { innermost, isAccess } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { baseOf, classDeclaring, isClass } from "../syntax/walk.js";
import { isLibrary } from "./types.js";

/** Where an inherited member lives at run time. A field is on the instance, and hides whatever a prototype has. */
export type Residence = "prototype" | "field" | "abstract" | "unknown";

/** What a class has without its markers. */
export class ClassMembers {
  readonly type: Type;
  readonly all: ReadonlyMap<string, Property>;
  readonly baseType: Type | undefined;

  constructor(
    readonly node: Node,
    hasRealBase: boolean,
    readonly checker: Checker,
  ) {
    this.type = checker.instanceTypeOf(node);
    this.all = checker.propertiesOf(this.type);
    const base = hasRealBase ? baseOf(node) : undefined;
    this.baseType = base && checker.apparent(checker.typeAt(base));
  }

  /** The class's own declarations of a member. */
  declarationsOf(id: string): Node[] {
    return this.all.get(id)?.declarations.filter((declaration) => classDeclaring(declaration) === this.node) ?? [];
  }

  declares(id: string): boolean {
    return this.declarationsOf(id).length > 0;
  }

  inherited(id: string): Property | undefined {
    return this.baseType && this.checker.propertiesOf(this.baseType).get(id);
  }

  residenceOf(inherited: Property): Residence {
    const declaration = inherited.declarations.find(classDeclaring) ?? inherited.declarations[0];
    if (this.#isGenerated(inherited, declaration)) return "prototype";
    if (!declaration) return "unknown";
    if (declaration.modifier("AbstractKeyword")) return "abstract";
    if (
      declaration.is("MethodDeclaration", "MethodSignature", "GetAccessor", "SetAccessor") ||
      declaration.modifier("AccessorKeyword")
    )
      return "prototype";
    if (classDeclaring(declaration)) return "field";
    // The platform's classes are declared as interfaces: the web's attributes are accessors, the language's writable ones are fields.
    if (isLibrary(declaration, /^(dom|webworker)/)) return "prototype";
    return isLibrary(declaration) ? (inherited.readonly ? "prototype" : "field") : "unknown";
  }

  /** Whether a base class has the member only through a marker of its own, whatever `T` declared it as. */
  #isGenerated({ id }: Property, declaration: Node | undefined): boolean {
    const { checker } = this;
    const seen = new Set<Node>();
    for (let current = this.node; !seen.has(current);) {
      seen.add(current);
      const base = baseOf(current);
      if (current !== this.node && !(base && checker.propertiesOf(checker.apparent(checker.typeAt(base))).has(id)))
        return true;
      const expression = innermost(base!.get("expression"));
      const callee = expression.is("CallExpression") ? innermost(expression.get("expression")) : undefined;
      if (callee)
        return markerNamed(checker.resolve(isAccess(callee) ? (callee.child("name") ?? callee) : callee)) !== undefined;
      const next = checker.symbolOf(checker.typeAt(base!))?.declarations.find(isClass);
      if (!next || (declaration && classDeclaring(declaration) === next)) return false;
      current = next;
    }
    return false;
  }
}
