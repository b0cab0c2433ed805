import type { CallShape, Hook, Key, Member } from "../plan/plan.js";
import { namesIn } from "../syntax/scope.js";
import { js, type Code } from "./code.js";
import type { Arguments } from "./flow.js";
import { GLOBALS, Names } from "./names.js";
import type { Site, TargetCode } from "./site.js";
import { HookUse } from "./hooks/substitution/hook-use.js";
import { derivedTypeOf } from "./typing/declarations.js";
import { Signature, TypedSignature } from "./typing/signature.js";

function hooksIn({ action, layers }: Member): Hook[] {
  const ofAction =
    action.kind === "forward"
      ? [action.wrap, action.unwrap?.rest, ...(action.unwrap?.positions ?? [])].map((conversion) => conversion?.hook)
      : "members" in action
        ? [...action.members.flatMap(hooksIn), action.kind === "deep" ? action.set : undefined]
        : action.kind === "handlers"
          ? Object.values(action.handlers)
          : [];
  return [...new Set([...layers.flatMap(({ hooks }) => Object.values(hooks)), ...ofAction])].filter(
    (hook) => hook !== undefined,
  );
}

/** One generated function. The user's hooks meet in it, so it keeps their names apart from each other's and from its own. */
export class Frame {
  readonly names: Names;
  /** The names that the hooks need or declare. */
  readonly hookNames: ReadonlySet<string>;
  readonly signature: Signature;
  target: TargetCode;
  /** How the target is called, where that is not by the member's key. */
  invocation: ((target: Code, args: readonly Code[], optional: boolean) => Code) | undefined;
  readonly #hooks: readonly Hook[];
  /** The user's names in this function that come from no hook. */
  readonly #otherNames: ReadonlySet<string>;

  constructor(
    readonly site: Site,
    readonly member: Member,
  ) {
    const { action, key } = member;
    const keyRoot = site.file.rootOf(key, site.at);
    const needed = [
      ...GLOBALS,
      ...site.targetNames,
      ...site.file.namespacesAround(site.at),
      ...(keyRoot ? [keyRoot] : []),
    ];
    this.target = site.target;
    const { types, file } = site.file;
    this.signature = types
      ? new TypedSignature(types.members.get(member), derivedTypeOf(site, member), file.fileName.endsWith("x"))
      : new Signature();
    this.#hooks = hooksIn(member);
    this.hookNames = new Set([...needed, ...this.#hooks.flatMap((hook) => [...site.file.shapeOf(hook).names])]);
    this.#otherNames = new Set([...needed, ...(action.kind === "own" ? namesIn(action.declaration) : [])]);
    this.names = new Names([...this.hookNames, ...this.#otherNames], site.names);
  }

  use(hook: Hook): HookUse {
    const others = this.#hooks.filter((other) => other !== hook).map((other) => this.site.file.shapeOf(other).names);
    const isTaken = (name: string): boolean => this.#otherNames.has(name) || others.some((names) => names.has(name));
    return new HookUse(
      this.site.file.shapeOf(hook),
      this.member.label ?? this.member.key,
      this.site,
      this.names,
      isTaken,
    );
  }

  parameters({ parameters, open }: Pick<CallShape, "parameters" | "open">): Arguments {
    return {
      fixed: parameters.map((name) => this.names.fresh(name)),
      rest: open ? this.names.fresh(this.signature.restNameAfter(parameters.length) ?? "rest") : undefined,
    };
  }

  /** Reads the target into a variable, for code that needs it twice. */
  fixTarget(): { declaration: Code[]; target: TargetCode } {
    if (this.target.isFixed) return { declaration: [], target: this.target };
    const name = this.names.fresh("target", "current");
    return {
      declaration: [js`const ${name} = ${this.target.code};`],
      target: { ...this.target, code: name, isFixed: true },
    };
  }

  /** The type that holds the members below this one. */
  get holder(): Code {
    return js`NonNullable<${derivedTypeOf(this.site, this.member)}>`;
  }

  global(name: string): string {
    return this.site.file.global(name, this.site.at);
  }

  access(key: Key, optional = false): Code {
    return this.site.file.keyAccess(key, this.site.at, optional);
  }
}
