import type { Hook } from "../../../plan/plan.js";
import { accessedName, accessOn, innermost, isAssignment, isWritten } from "../../../syntax/expressions.js";
import type { Node } from "../../../syntax/node.js";
import { boundNames, declarationOf, declarationsIn, freeReferences, isVar } from "../../../syntax/scope.js";
import {
  containerOf,
  contextUses,
  descendants,
  isClass,
  isFunction,
  isReference,
  parametersOf,
  referencesIn,
} from "../../../syntax/walk.js";

const FIELDS = ["name", "args", "value", "proceed", "proceedWith"] as const;

/** A use of the object that a hook receives: of one of its fields, or of the object itself. */
export interface SubjectReference {
  readonly node: Node;
  readonly field: (typeof FIELDS)[number] | undefined;
}

/** A variable of a hook. */
export interface Local {
  readonly declaration: Node;
  /** Every identifier that declares or uses it, but for `declaration`. */
  readonly uses: readonly Node[];
}

/** The variables that a function declares, at any depth. */
export function localsOf(callable: Node): Local[] {
  const uses = new Map(declarationsIn(callable).map((declaration) => [declaration, [] as Node[]]));
  for (const node of descendants(callable)) {
    if (!node.is("Identifier") || uses.has(node)) continue;
    const redeclares =
      node.parent!.is("VariableDeclaration", "BindingElement", "FunctionDeclaration") &&
      node.parent!.child("name") === node;
    const declaration = redeclares || isReference(node) ? declarationOf(node.value, node) : undefined;
    if (declaration) uses.get(declaration)?.push(node);
  }
  return [...uses].map(([declaration, list]) => ({ declaration, uses: list }));
}

export function isReassigned({ uses }: Local): boolean {
  return uses.some((use) => !isReference(use) || isWritten(use));
}

/** Whether a body declares something that is hoisted to its function, and so cannot stand in a mere block. */
export function hoists(callable: Node): boolean {
  return descendants(callable).some(
    (node) => (isVar(node) || node.is("FunctionDeclaration", "EnumDeclaration")) && containerOf(node) === callable,
  );
}

/** A function or a class takes its `name` from its variable, so that variable must keep its own. */
export function isRenamable({ declaration, uses }: Local): boolean {
  return [declaration, ...uses].every((identifier) => {
    const parent = identifier.parent!;
    if (
      identifier === declaration &&
      (!parent.is("VariableDeclaration", "BindingElement", "Parameter") || parent.list("modifiers").length > 0)
    )
      return false;
    const value = isAssignment(parent)
      ? parent.get("right")
      : (parent.child("initializer") ?? parent.child("objectAssignmentInitializer"));
    return !value || !(isFunction(innermost(value)) || isClass(innermost(value)));
  });
}

/** Under a name in lower case, a component would be an HTML tag. */
function isInJsxTag(use: Node): boolean {
  return use.closest((node) => node.parent?.child("tagName") === node) !== undefined;
}

/** A default in a pattern does not see the body's variables, but would once both are statements of one block. */
function hidesNameFromParameters(callable: Node, locals: readonly Local[]): boolean {
  const isHidden = (name: Node): boolean =>
    locals.some(
      ({ declaration }) => declaration.value === name.value && declaration.start > callable.get("body").start,
    );
  return locals.length > 0 && parametersOf(callable).flatMap(referencesIn).some(isHidden);
}

/** What is true of a hook wherever it is placed: whether it can be substituted, and what it does with its parameters. */
export class HookShape {
  /** False where only a real call is known to keep the meaning. */
  readonly substitutable: boolean;
  /** The names that the hook needs from outside, or declares once it is substituted. */
  readonly names = new Set<string>();
  readonly labels: readonly string[] = [];
  /** Its `this`, `super`, `arguments` and `new.target`. */
  readonly contextUses: readonly Node[];
  readonly needsOwnFunction: boolean = false;
  /** Whether the first parameter is a call, a read or a write, and not a plain value. */
  readonly takesSubject: boolean;
  readonly subjectReferences: SubjectReference[] = [];
  /** By position: the uses of a parameter that is replaced by its value; none for one that must stay a variable. */
  readonly aliases: (readonly Node[] | undefined)[] = [];
  readonly locals: readonly Local[] = [];

  constructor(readonly hook: Hook) {
    const { node } = hook;
    this.takesSubject = hook.name !== "wrap" && hook.name !== "unwrap";
    this.contextUses = contextUses(node);
    const isPlainFunction = isFunction(node) && !node.is("ArrowFunction");
    const locals = hook.substitutable ? localsOf(node) : [];
    this.substitutable =
      hook.substitutable &&
      !node.child("asteriskToken") &&
      !(
        isPlainFunction &&
        (this.contextUses.length > 0 ||
          locals.some((local) => local.declaration.parent === node && local.uses.length > 0))
      ) &&
      parametersOf(node).every((parameter) => !parameter.child("initializer") && !parameter.child("dotDotDotToken")) &&
      !freeReferences(node).some((reference) => reference.value === "eval") &&
      !hidesNameFromParameters(node, locals);
    // A plain function is called on its literal, so it takes along what the others in that literal need.
    for (const reference of freeReferences(isPlainFunction ? hook.holder : node)) this.names.add(reference.value);
    for (const name of hook.impliedNames) this.names.add(name);
    if (!this.substitutable) return;

    const replaced = new Set(
      parametersOf(node).flatMap((parameter, position) => this.#readParameter(parameter.get("name"), position, locals)),
    );
    this.locals = locals.filter(({ declaration }) => !replaced.has(declaration) && declaration.parent !== node);
    this.labels = descendants(node).flatMap((each) => (each.is("LabeledStatement") ? [each.get("label").value] : []));
    this.needsOwnFunction = node.modifier("AsyncKeyword") !== undefined || hoists(node);
    for (const name of [...this.labels, ...this.locals.map(({ declaration }) => declaration.value)])
      this.names.add(name);
  }

  /** Gives the declared names that substitution does away with. */
  #readParameter(name: Node, position: number, locals: readonly Local[]): Node[] {
    const declared = boundNames(name);
    const variables = declared.map((declaration) => locals.find((local) => local.declaration === declaration));
    if (variables.some((variable) => !variable || isReassigned(variable) || variable.uses.some(isInJsxTag))) return [];
    const uses = variables.map((variable) => variable!.uses);
    const isSubject = position === 0 && this.takesSubject;
    if (name.is("Identifier")) {
      this.aliases[position] = isSubject ? [] : uses[0];
      if (isSubject) this.subjectReferences.push(...uses[0]!.map(subjectReference));
      return declared;
    }
    const fields = name.list("elements").map(destructuredField);
    if (!isSubject || !name.is("ObjectBindingPattern") || fields.includes(undefined)) return [];
    this.aliases[position] = [];
    this.subjectReferences.push(...fields.flatMap((field, index) => uses[index]!.map((node) => ({ node, field }))));
    return declared;
  }
}

function subjectReference(use: Node): SubjectReference {
  const access = accessOn(use);
  const field = access && !isWritten(access) ? FIELDS.find((each) => each === accessedName(access)) : undefined;
  return field ? { node: access!, field } : { node: use, field: undefined };
}

function destructuredField(element: Node): SubjectReference["field"] {
  const name = element.child("name");
  if (!name?.is("Identifier") || element.child("initializer") || element.child("dotDotDotToken")) return undefined;
  return FIELDS.find((field) => field === (element.child("propertyName") ?? name).source);
}
