import type { Checker, Property, Type } from "../../compiler/checker.js";
import { markerNamed } from "../../find/markers.js";
import { innermost, isAccess } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { declarationOf, freeReferences } from "../../syntax/scope.js";
import { baseOf, classDeclaring, isClass } from "../../syntax/walk.js";
import { isDeclarationOnly } from "../imports.js";
import { isLibrary } from "../members/types.js";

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

  get isMerged(): boolean {
    return this.checker.symbolOf(this.type)?.declarations.some((each) => each.is("InterfaceDeclaration")) === true;
  }

  /** Whether the base is, or is made from, a parameter of a function around the class. */
  get isMixin(): boolean {
    const base = baseOf(this.node);
    const isParameter = (name: Node): boolean => declarationOf(name.value, name)?.parent?.is("Parameter") === true;
    return this.baseType !== undefined && freeReferences(base!.get("expression")).some(isParameter);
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

  /** Whether a decorator may have been at an inherited method. Only a chain of plain classes, or of built-ins, rules it out. */
  mayBeDecorated(inherited: Property): boolean {
    // Lowered to ES5, a class with no name of its own cannot be reached from its static block.
    if (this.checker.settings.targetYear < 2015 && !(this.node.is("ClassDeclaration") && this.node.child("name")))
      return false;
    const { declarations } = inherited;
    const hasDecorator = (node: Node): boolean => node.modifier("Decorator") !== undefined;
    const seen = new Set<Node>();
    for (let base = baseOf(this.node); base && !seen.has(base);) {
      seen.add(base);
      const name = innermost(base.get("expression"));
      const [declaration] = (name.is("Identifier") && this.checker.resolve(name)?.declarations) || [];
      if (declaration && isLibrary(declaration)) return false;
      if (!declaration || !isClass(declaration) || isDeclarationOnly(declaration) || hasDecorator(declaration))
        return true;
      const own = declarations.filter((each) => each.parent === declaration);
      if (own.length > 0) return own.some(hasDecorator);
      base = baseOf(declaration);
    }
    return false;
  }

  /** The member as each type that the class may be used as has it: all its bases, and what it and they implement. */
  inSupertypes(id: string): Property[] {
    const { checker } = this;
    const declarations = new Set([this.node]);
    const found: Property[] = [];
    for (const node of declarations) {
      const written = node.list("heritageClauses").flatMap((clause) => clause.list("types"));
      for (const type of written.map((each) => checker.apparent(checker.typeAt(each)))) {
        const property = checker.propertiesOf(type).get(id);
        if (!property) continue;
        found.push(property);
        for (const part of checker.partsOf(type))
          for (const declaration of checker.symbolOf(part)?.declarations ?? []) declarations.add(declaration);
      }
    }
    return found;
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
