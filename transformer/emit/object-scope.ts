import { remember } from "../remember.js";
import type { Hook, Member, Target } from "../plan/plan.js";
import type { Node } from "../syntax/node.js";
import { namesIn } from "../syntax/scope.js";
import { baseOf, isFunction, receiverScopeOf } from "../syntax/walk.js";
import { block, hole, join, js, objectLiteral, type Code } from "./code.js";
import type { FileScope } from "./file-scope.js";
import { emitMember } from "./member.js";
import { Names } from "./names.js";
import { memoryName, type Memory, type Site, type TargetCode } from "./site.js";

function namesWantedBy(members: readonly Member[], file: FileScope, at: Node): string[] {
  return members.flatMap(({ key, form, action }) => [
    file.rootOf(key, at) ?? "",
    ...(form.kind === "property" ? [] : form.shape.parameters),
    ...namesWantedBy(
      action.kind === "nested" ? action.members : (form.kind === "function" && form.members) || [],
      file,
      at,
    ),
  ]);
}

/**
 * The function around a generated object. Whatever must be evaluated where the marker stands is an argument of it:
 *   ((target) => ({ get(key) { return target.get(key); } }))(open())
 */
export class ObjectScope {
  /** The names of this function, which its members must leave alone. */
  readonly #names = new Names([]);
  readonly #chooser: Names;
  readonly #arguments = new Map<string, { readonly code: Code; readonly position: number }>();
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
  argument(wanted: string, code: Code, position: number): string {
    const name = this.#fresh(wanted);
    this.#arguments.set(name, { code, position });
    return name;
  }

  target(target: Target | undefined): TargetCode {
    if (target?.kind !== "value") return { code: "void 0", isFixed: true, optional: false };
    const { node, optional } = target;
    if (!target.lazy) return { code: this.argument("target", hole(node), node.start), isFixed: true, optional };
    const make = this.argument("make", js`() => (${hole(node)})`, node.start);
    const [value, ready, load] = ["made", "ready", "load"].map((name) => this.#fresh(name)) as [string, string, string];
    this.#declarations.push(
      `let ${value}, ${ready} = false;`,
      js`const ${load} = () => ${block([`${value} = ${make}();`, `${ready} = true;`, `return ${value};`])};`,
    );
    return { code: `(${ready} ? ${value} : ${load}())`, isFixed: false, optional };
  }

  /** `standsForThis` says that the object acts for the class instance around it. */
  site(target: TargetCode, hooks: readonly Hook[], standsForThis = false): Site {
    // Before `super()` has returned, `this` may be named but not read.
    const scope = receiverScopeOf(this.at);
    const isLate = scope?.is("Constructor") === true && baseOf(scope.parent!) !== undefined;
    const self = (): string => {
      this.#arguments.set(this.#self, { code: isLate ? "() => this" : "this", position: Infinity });
      return isLate ? `(${this.#self}())` : this.#self;
    };
    const memories = new Map<Member, Memory>();
    const reach = (node: Node): string => {
      const name = this.#hookNames.get(node)!;
      this.#arguments.set(name, { code: hole(node), position: node.start });
      return name;
    };
    // What is not a function may do something when it is evaluated, even if no member calls it.
    for (const { node } of hooks) if (!isFunction(node)) reach(node);
    const site: Site = {
      file: this.file,
      at: this.at,
      names: this.#names,
      targetNames: [],
      target,
      sharesContext: false,
      self,
      reach,
      wrapper: () => (standsForThis ? self() : this.wrapper()),
      nest: (members) => this.#nested(() => objectLiteral(members.flatMap((member) => emitMember(site, member)))),
      memory: (member) =>
        remember(memories, member, () => {
          const declare = (suffix: string): string => this.variable(memoryName(member) + suffix);
          const read = declare("Memory");
          let map: string | undefined;
          return {
            read,
            write: (value) => js`${read} = ${value};`,
            map: () => `(${(map ??= declare("Known"))} ??= new ${this.file.global("WeakMap", this.at)}())`,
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
  variable(wanted: string): string {
    const name = this.#fresh(wanted);
    this.#declarations.push(`let ${name};`);
    return name;
  }

  /** The whole expression, given the object's and the statements that complete it. */
  close(object: Code, steps: readonly Code[] = []): Code {
    const given = [...this.#arguments].sort(([, a], [, b]) => a.position - b.position);
    const result = this.#usesWrapper
      ? [js`const ${this.#wrapper} = ${object};`, ...steps, `return ${this.#wrapper};`]
      : [js`return ${object};`];
    const isBare = !this.#usesWrapper && this.#declarations.length === 0;
    if (isBare && given.length === 0) return js`(${object})`;
    const body = isBare ? js`(${object})` : block([...this.#declarations, ...result]);
    return js`((${join(given.map(([name]) => name))}) => ${body})(${join(given.map(([, { code }]) => code))})`;
  }

  /** An object whose members' variables are new each time that it is made. */
  #nested(write: () => Code): Code {
    const outer = this.#declarations;
    const own = (this.#declarations = []);
    const object = write();
    this.#declarations = outer;
    return own.length === 0 ? object : js`(() => ${block([...own, js`return ${object};`])})()`;
  }

  #fresh(wanted: string): string {
    const name = this.#chooser.fresh(wanted);
    this.#names.reserve([name]);
    return name;
  }
}

/** An object of forwarders inside a class's member, over the target as it is at that moment. */
export function emitInnerObject(site: Site, hooks: readonly Hook[], members: readonly Member[]): Code {
  const scope = new ObjectScope(site.file, site.at, hooks, members);
  const inner = scope.site(
    { ...site.target, code: scope.argument("target", site.target.code, 0), isFixed: true },
    hooks,
    true,
  );
  return scope.close(objectLiteral(members.flatMap((member) => emitMember(inner, member))));
}
