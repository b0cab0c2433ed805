import type { MarkerTypes } from "../../plan/typing/types-plan.js";
import { remember } from "../../remember.js";
import type { Contribution, Hook, Member, Target } from "../../plan/plan.js";
import type { Node } from "../../syntax/node.js";
import { freeReferences, namesIn } from "../../syntax/scope.js";
import { baseOf, contextUses, descendants, isClass, isFunction, receiverScopeOf } from "../../syntax/walk.js";
import { block, hole, join, js, objectLiteral, operand, type Code } from "../code.js";
import type { FileScope } from "../file-scope.js";
import { emitMember } from "../member.js";
import { Names } from "../names.js";
import { memoryName, placeCode, sharedMemory, type Around, type Memory, type Site, type TargetCode } from "../site.js";
import {
  memoryTypeOf,
  receiverOf,
  targetTypeOf,
  typeOfName,
  withHookType,
  wrapperTypeOf,
} from "../typing/wrapper-type.js";

function namesWantedBy(members: readonly Member[], file: FileScope, at: Node): string[] {
  return members.flatMap(({ key, form, action }) => [
    file.rootOf(key, at) ?? "",
    ...(form.kind === "property" ? [] : form.shape.parameters),
    ...namesWantedBy("members" in action ? action.members : (form.kind === "function" && form.members) || [], file, at),
  ]);
}

function objectOf(site: Site, members: readonly Member[]): Code {
  const { file, at } = site;
  const literal = objectLiteral(members.flatMap((member) => emitMember(site, member)));
  const hidden = members.flatMap(({ key, isHidden }) =>
    isHidden ? [js`${file.keyName(key, at)}: { enumerable: false }`] : [],
  );
  return hidden.length > 0
    ? js`${file.global("Object", at)}.defineProperties(${literal}, ${objectLiteral(hidden)})`
    : literal;
}

/** The user's expressions that a marker's members evaluate again and again. */
export function liveNodesOf({ target, leading = [] }: Contribution): Node[] {
  return [target, ...leading].flatMap((each) => (each?.kind === "live" ? [each.node] : []));
}

interface Argument {
  readonly code: Code;
  readonly position: number;
  readonly type?: string | undefined;
}

/**
 * The function around a generated object. Whatever must be evaluated where the marker stands is an argument of it:
 *   ((target) => ({ get(key) { return target.get(key); } }))(open())
 */
export class ObjectScope {
  /** The names of this function, which its members must leave alone. */
  readonly #names = new Names([]);
  readonly #chooser: Names;
  readonly #arguments = new Map<string, Argument>();
  #declarations: Code[] = [];
  readonly #hookNames = new Map<Node, string>();
  readonly #self: string;
  readonly #wrapper: string;
  #usesWrapper = false;

  constructor(
    readonly file: FileScope,
    readonly at: Node,
    hooks: readonly Hook[],
    members: readonly Member[],
    /** The user's code that moves into the function. */
    written: readonly Node[] = [],
  ) {
    const userNames = [
      ...hooks.flatMap((hook) => [...file.shapeOf(hook).names]),
      ...written.flatMap((node) => [...namesIn(node)]),
    ];
    // `T` may be `typeof target`, and is written inside the function.
    if (file.types) userNames.push(...Array.from(at.source.matchAll(/\btypeof\s+([\w$]+)/g), ([, name]) => name!));
    this.#names.reserve(hooks.flatMap((hook) => [...file.shapeOf(hook).names]));
    this.#chooser = new Names([...userNames, ...namesWantedBy(members, file, at), ...file.namespacesAround(at)]);
    this.#self = this.#fresh("self");
    this.#wrapper = this.#fresh("wrapper");
    // Named now, before any member has chosen names of its own.
    for (const hook of hooks) {
      this.#hookNames.set(hook.node, this.#fresh(`${hook.name}Hook`));
      remember(this.#hookNames, hook.holder, () => this.#fresh("hooks"));
    }
  }

  /** Evaluates code outside the function, in the order of `position`, and gives the name of its value inside. */
  argument(wanted: string, code: Code, position: number, type?: string): string {
    const name = this.#fresh(wanted);
    this.#arguments.set(name, { code, position, type });
    return name;
  }

  /** Code that gives an expression's value anew each time. A short one that needs nothing from around it is written in place. */
  #live(node: Node, needsType: boolean): Pick<TargetCode, "code" | "type"> {
    const type = typeOfName(node.source);
    const isSimple =
      (type !== undefined || !needsType) &&
      node.source.length <= 80 &&
      contextUses(node).length === 0 &&
      !descendants(node).some((each) => isFunction(each) || isClass(each));
    if (isSimple) return { code: operand(node), type };
    const read = this.argument("read", js`() => (${hole(node)})`, node.start);
    return { code: `${read}()`, type: `ReturnType<typeof ${read}>` };
  }

  #target(target: Target | undefined, types?: MarkerTypes, wanted = "target"): TargetCode {
    if (!target) return { code: "void 0", isFixed: true, optional: false };
    const type = types && targetTypeOf(types);
    if (target.kind !== "value") {
      const read =
        target.kind === "live"
          ? this.#live(target.node, types?.isInferred === true)
          : { code: placeCode(target, target.kind === "path" && type ? receiverOf(target, type) : "this") };
      return { ...read, isFixed: false, optional: target.optional, canChange: true };
    }
    const { node, optional } = target;
    if (!target.lazy) {
      const code = this.argument(wanted, hole(node), node.start, type);
      return { code, isFixed: true, optional, type: `typeof ${code}` };
    }
    const make = this.argument("make", js`() => (${hole(node)})`, node.start, type && `() => ${type}`);
    const made = `ReturnType<typeof ${make}>`;
    const [value, ready, load] = ["made", "ready", "load"].map((name) => this.#fresh(name)) as [string, string, string];
    this.#declarations.push(
      js`let ${value}${this.file.typed(`: ${type ?? made}`)};`,
      `let ${ready} = false;`,
      js`const ${load} = () => ${block([`${value} = ${make}();`, `${ready} = true;`, `return ${value};`])};`,
    );
    return { code: `(${ready} ? ${value} : ${load}())`, isFixed: false, optional, type: made };
  }

  /** Where one marker's members are written. With a path for its target, they serve each heir of the object. */
  siteOf(contribution: Contribution): Site {
    const { target, leading = [], hooks } = contribution;
    const types = this.file.types?.markers.get(contribution.call);
    const code = this.#target(target, types, contribution.members[0]?.action.kind === "each" ? "targets" : "target");
    const site: Site = {
      ...this.site(code, hooks, types ? wrapperTypeOf(types, code.type) : ""),
      leading: leading.map((each) => this.#target(each, undefined, "leading").code),
      targetNames: liveNodesOf(contribution)
        .flatMap(freeReferences)
        .map(({ value }) => value),
    };
    if (target?.kind !== "path")
      return { ...site, nest: (members, inner, around) => this.#nested(site, members, inner, around) };
    const memories = new Map<Member, Memory>();
    return {
      ...site,
      wrapper: () => "this",
      nest: (members, inner, around) => this.#nested(site, members, inner, around, true),
      memory: (member) =>
        remember(memories, member, () =>
          sharedMemory(this.constant(`${memoryName(member)}Memory`, `new ${this.file.global("WeakMap", this.at)}()`)),
        ),
    };
  }

  /** `standsForThis` says that the object acts for the class instance around it. */
  site(target: TargetCode, hooks: readonly Hook[], holder: Code, standsForThis = false): Site {
    // Before `super()` has returned, `this` may be named but not read.
    const scope = receiverScopeOf(this.at);
    const isLate = scope?.is("Constructor") === true && baseOf(scope.parent!) !== undefined;
    const self = (): string => {
      this.#arguments.set(this.#self, { code: isLate ? "() => this" : "this", position: Infinity });
      return isLate ? `(${this.#self}())` : this.#self;
    };
    const memories = new Map<Member, Memory>();
    const reach = (node: Node, hook: Hook): string => {
      const name = this.#hookNames.get(node)!;
      this.#arguments.set(name, { code: withHookType(node, hook, this.file) ?? hole(node), position: node.start });
      return name;
    };
    // What is not a function may do something when it is evaluated, even if no member calls it.
    for (const hook of hooks) if (!isFunction(hook.node)) reach(hook.node, hook);
    const site: Site = {
      file: this.file,
      at: this.at,
      names: this.#names,
      targetNames: [],
      target,
      holder,
      leading: [],
      sharesContext: false,
      self,
      reach,
      wrapper: () => (standsForThis ? self() : this.wrapper()),
      nest: (members, inner, around) => this.#nested(site, members, inner, around),
      memory: (member) =>
        remember(memories, member, () => {
          const declare = (suffix: string, type: Code): string => this.variable(memoryName(member) + suffix, type);
          const type = memoryTypeOf(member, target.canChange === true, this.file);
          const read = declare("Memory", type);
          const known = js`WeakMap<object, ${member.form.kind === "function" ? type : "unknown"}> | undefined`;
          let map: string | undefined;
          return {
            read,
            write: (value) => js`${read} = ${value};`,
            map: () => `(${(map ??= declare("Known", known))} ??= new ${this.file.global("WeakMap", this.at)}())`,
          };
        }),
    };
    return site;
  }

  /** The name of the object. */
  wrapper(): string {
    this.#usesWrapper = true;
    return this.#wrapper;
  }

  /** A variable of the function. */
  variable(wanted: string, type: Code): string {
    const name = this.#fresh(wanted);
    this.#declarations.push(js`let ${name}${this.file.typed(js`: ${type}`)};`);
    return name;
  }

  /** The whole expression, given the object's and the statements that complete it. */
  close(object: Code, steps: readonly Code[] = [], type?: Code): Code {
    const given = [...this.#arguments].sort(([, a], [, b]) => a.position - b.position);
    const annotation = type ? js`: ${type}` : "";
    const result = this.#usesWrapper
      ? [js`const ${this.#wrapper}${annotation} = ${object};`, ...steps, `return ${this.#wrapper};`]
      : [js`return ${object};`];
    const isBare = !this.#usesWrapper && this.#declarations.length === 0;
    if (isBare && given.length === 0) return js`(${object}${type ? js` as ${type}` : ""})`;
    const body = isBare ? js`(${object})` : block([...this.#declarations, ...result]);
    const parameters = given.map(([name, { type }]) => (type ? `${name}: ${type}` : name));
    return js`((${join(parameters)})${annotation} => ${body})(${join(given.map(([, { code }]) => code))})`;
  }

  constant(wanted: string, value: Code): string {
    const name = this.#fresh(wanted);
    this.#declarations.push(js`const ${name} = ${value};`);
    return name;
  }

  /** An object inside a member, whose own members' variables are new each time that it is made. */
  #nested(
    outer: Site,
    members: readonly Member[],
    target: TargetCode,
    { names, holder, member }: Around,
    readsThis = false,
  ): Code {
    const name = memoryName(member);
    const around = this.#declarations;
    const own: Code[] = (this.#declarations = []);
    const inPlace = (code: Code): Code => (readsThis ? `${this.constant("read", js`() => ${code}`)}()` : code);
    const itself = this.#fresh(`${name}Wrapper`);
    let isNamed = false;
    const site: Site = {
      ...outer,
      names,
      holder,
      target: target.isFixed ? target : { ...target, code: inPlace(target.code) },
      wrapper: () => ((isNamed = true), itself),
      nest: (inner, innerTarget, around) => this.#nested(site, inner, innerTarget, around),
    };
    const object = objectOf(site, members);
    this.#declarations = around;
    const result = isNamed
      ? [js`const ${itself}${this.file.typed(": unknown")} = ${object};`, `return ${itself};`]
      : [js`return ${object};`];
    return own.length === 0 && !isNamed ? object : js`(() => ${block([...own, ...result])})()`;
  }

  #fresh(wanted: string): string {
    const name = this.#chooser.fresh(wanted);
    this.#names.reserve([name]);
    return name;
  }
}

/** An object of forwarders inside a class's member. One that stands for the instance is over the target as it is at that moment. */
export function emitInnerObject(
  site: Site,
  hooks: readonly Hook[],
  members: readonly Member[],
  standsForThis: boolean,
): Code {
  const scope = new ObjectScope(site.file, site.at, hooks, members);
  const follow = (code: Code): string => `${scope.argument("read", js`() => ${code}`, 0)}()`;
  const target: TargetCode =
    standsForThis || site.target.isFixed
      ? { code: scope.argument("target", site.target.code, 0), isFixed: true, optional: site.target.optional }
      : { ...site.target, code: follow(site.target.code) };
  const inner = { ...scope.site(target, hooks, site.holder, standsForThis), leading: site.leading.map(follow) };
  return scope.close(objectOf(inner, members));
}
