import type { Key } from "../../../plan/plan.js";
import { Branches } from "../../../syntax/branches.js";
import { callOf } from "../../../syntax/expressions.js";
import type { Node } from "../../../syntax/node.js";
import { isFunction, parametersOf } from "../../../syntax/walk.js";
import {
  block,
  branching,
  hole,
  ifElse,
  join,
  js,
  propertyAccess,
  replaceExpression,
  type Code,
  type Replacements,
} from "../../code.js";
import { exitWith, RETURN, type Exit } from "../../flow.js";
import type { Names } from "../../names.js";
import type { Site } from "../../site.js";
import { placeBody, type Splice } from "./body.js";
import { prune } from "./pruning.js";
import { isRenamable, type HookShape, type Local, type SubjectReference } from "./shape.js";
import { reduceArguments, type Need, type Subject } from "./call-parts.js";
import { foldTemplates } from "./templates.js";

const FIELDS_BY_HOOK: Readonly<Record<string, readonly string[]>> = {
  around: ["name", "args", "proceed", "proceedWith"],
  onGet: ["name"],
  get: ["name"],
  onSet: ["name", "value"],
  set: ["name", "value"],
};

/** A `call.proceed()` or a `call.proceedWith(…)`. */
export interface Proceed {
  readonly call: Node;
  readonly withArguments: boolean;
}

/** Adds the replacements for a hook's proceeds, or gives the one that is replaced by statements. */
export type ProceedWriter = (replacements: Replacements) => Splice | undefined;

/** One hook in one member: substituted where that keeps its meaning, and otherwise called. */
export class HookUse {
  readonly need: Need;
  readonly proceeds: readonly Proceed[] = [];
  /** Present when the hook is substituted. */
  readonly #branches: Branches | undefined;
  readonly #references: readonly SubjectReference[] = [];
  readonly #renames = new Map<Local, string>();

  constructor(
    readonly shape: HookShape,
    key: Key,
    readonly site: Site,
    readonly names: Names,
    /** Whether other code in the member has this name. */
    isTaken: (name: string) => boolean,
  ) {
    const clashing = shape.locals.filter(({ declaration }) => isTaken(declaration.value));
    const keepsContext = site.sharesContext || shape.contextUses.every((use) => use.is("ThisKeyword"));
    if (!shape.substitutable || !keepsContext || !clashing.every(isRenamable) || shape.labels.some(isTaken)) {
      this.need = shape.takesSubject && !this.#ignoresSubject ? "object" : "nothing";
      return;
    }
    for (const local of clashing) this.#renames.set(local, names.fresh(local.declaration.value));
    const nameNodes = new Set(shape.subjectReferences.filter(({ field }) => field === "name").map(({ node }) => node));
    const name = key.symbol ? Symbol() : key.numeric ? Number(key.name) : key.name;
    const branches = (this.#branches = new Branches(shape.hook.node.get("body"), (node) =>
      nameNodes.has(node) ? name : undefined,
    ));
    this.#references = shape.subjectReferences.filter(({ node }) => branches.isLive(node));
    const needs = this.#references.map((reference) => this.#needOf(reference));
    const isBound = shape.takesSubject && parametersOf(shape.hook.node).length > 0 && !shape.aliases[0];
    this.need = isBound || needs.includes("object") ? "object" : needs.includes("array") ? "array" : "nothing";
    this.proceeds = this.#references.flatMap(({ node, field }) => {
      const call = this.need !== "object" && field?.startsWith("proceed") ? callOf(node) : undefined;
      return call ? [{ call, withArguments: field === "proceedWith" }] : [];
    });
  }

  /** Whether the body becomes statements of the member itself. */
  get isInBlock(): boolean {
    return this.#branches !== undefined && !this.shape.needsOwnFunction;
  }

  get #ignoresSubject(): boolean {
    const { node } = this.shape.hook;
    return node.is("ArrowFunction") && parametersOf(node).length === 0;
  }

  #needOf({ node, field }: SubjectReference): Need {
    if (!field || !(FIELDS_BY_HOOK[this.shape.hook.name] ?? ["name", "args"]).includes(field)) return "object";
    if (field === "args") return reduceArguments(node) ? "nothing" : "array";
    if (field === "name") return "nothing";
    const call = callOf(node);
    if (field === "value") return call && !node.is("Identifier") ? "object" : "nothing";
    return call && (field === "proceedWith" || call.list("arguments").length === 0) ? "nothing" : "object";
  }

  /** The statements that run the hook. `values` are its arguments after the subject. */
  place(subject: Subject | undefined, values: readonly string[], exit: Exit, writeProceeds?: ProceedWriter): Code[] {
    const { hook, aliases, needsOwnFunction } = this.shape;
    const given = subject ? [subject.object ?? "void 0", ...values] : values;
    if (!this.#branches)
      return exitWith(
        exit,
        js`${this.#callee()}${hook.mayBeAbsent ? "?." : ""}(${join(this.#ignoresSubject ? [] : given)})`,
      );

    const replacements = this.#replacements(subject, given);
    const mayRepeat = !this.shape.takesSubject;
    prune(this.#branches, replacements, mayRepeat);
    foldTemplates(this.#branches, replacements);
    const splice = writeProceeds?.(replacements);
    const bound = parametersOf(hook.node).flatMap((parameter, position) =>
      aliases[position]
        ? []
        : [{ name: hole(parameter.get("name"), replacements), value: given[position] ?? "void 0" }],
    );
    const body = placeBody(hook.node, this.#branches, replacements, needsOwnFunction ? RETURN : exit, this.names, {
      splice,
      mayRepeat,
    });
    if (!needsOwnFunction)
      return bound.length === 0
        ? body
        : [branching((scope) => scope, [...bound.map(({ name, value }) => js`let ${name} = ${value};`), ...body])];
    const modifier = hook.node.modifier("AsyncKeyword") ? "async " : "";
    const own = hook.node.get("body").is("Block") ? hole(hook.node.get("body"), replacements) : block(body);
    return exitWith(
      exit,
      js`(${modifier}(${join(bound.map(({ name }) => name))}) => ${own})(${join(bound.map(({ value }) => value))})`,
    );
  }

  /** `statements`, or what is to happen in their place if the hook turns out to be absent. */
  orElse(statements: Code[], otherwise: () => Code[]): Code[] {
    return this.shape.hook.mayBeAbsent ? [ifElse(js`${this.#callee()} == null`, otherwise(), statements)] : statements;
  }

  #callee(): Code {
    const { hook } = this.shape;
    // A plain function's `this` is the literal in which it is written.
    const isPlainFunction = isFunction(hook.node) && !hook.node.is("ArrowFunction");
    return isPlainFunction
      ? [this.site.reach(hook.holder, hook), propertyAccess(hook.name)]
      : this.site.reach(hook.node, hook);
  }

  #replacements(subject: Subject | undefined, given: readonly string[]): Replacements {
    const replacements: Replacements = new Map();
    const replace = (node: Node, code: Code): void => replaceExpression(replacements, node, code);
    for (const [{ declaration, uses }, name] of this.#renames)
      for (const node of [declaration, ...uses]) replace(node, name);
    this.shape.aliases.forEach((uses, position) =>
      uses?.forEach((node) => replace(node, given[position] ?? "(void 0)")),
    );
    for (const use of this.site.sharesContext ? [] : this.shape.contextUses) {
      if (this.#branches?.isLive(use)) replace(use, this.site.self());
    }
    for (const reference of this.#references) {
      const { node, field } = reference;
      const reduced = field === "args" && !subject!.array ? reduceArguments(node) : undefined;
      if (this.#needOf(reference) === "object" || (this.need === "object" && field?.startsWith("proceed"))) {
        replace(node, subject!.object + (field ? `.${field}` : ""));
      } else if (reduced) replace(reduced.node, reduced.code(subject!.args!));
      else if (field === "args") replace(node, subject!.array!);
      else if (field === "name") replace(node, subject!.name);
      else if (field === "value") replace(node, subject!.value!);
    }
    return replacements;
  }
}
