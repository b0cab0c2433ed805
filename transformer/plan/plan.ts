// What plan hands to emit: plain data, and the user's own nodes where their code is reused.
import type { Problem } from "../errors.js";
import type { SpentImport } from "../find/spent-imports.js";
import type { Node } from "../syntax/node.js";

/** How a file reaches a symbol: from a name in scope, a global, a module that it must import, or one of Node's own. */
export interface SymbolPath {
  readonly from: "scope" | "global" | "module" | "builtin";
  /** The name, or the module's specifier. */
  readonly root: string;
  /** The name in scope, as the compiler knows it. */
  readonly declaration?: Node;
  readonly path: readonly string[];
}

export interface Key {
  readonly id: string;
  readonly name: string;
  /** Declared as `0` and not as `"0"`, so hooks are typed to see a number. */
  readonly numeric?: boolean;
  readonly symbol?: SymbolPath;
}

/** A hook, a handler, `wrap` or `unwrap`. */
export interface Hook {
  readonly name: string;
  /** The function, or the expression that gives it. */
  readonly node: Node;
  /** The object literal in which it is written. */
  readonly holder: Node;
  /** A function that is written in place and holds no marker of its own. */
  readonly substitutable: boolean;
  /** An expression that may give `undefined` when it is run. */
  readonly mayBeAbsent: boolean;
  /** The names that its JSX will use once it is compiled. */
  readonly impliedNames: readonly string[];
}

export const HOOK_NAMES = ["before", "around", "after", "onError", "finally", "onGet", "onSet"] as const;
export const HANDLER_NAMES = ["call", "get", "set"] as const;
export type Hooks = Partial<Record<(typeof HOOK_NAMES)[number], Hook>>;
export type Handlers = Partial<Record<(typeof HANDLER_NAMES)[number], Hook>>;

/** The hooks of one `intercept` that see one member. */
export interface Layer {
  /** The marker. */
  readonly call: Node;
  readonly hooks: Hooks;
  /** Whether they wait for a thenable that is not a plain `Promise`. */
  readonly waits: boolean;
}

export type Target = { readonly optional: boolean } & (
  | { readonly kind: "place"; readonly node: Node; readonly parameterProperties: readonly Node[] }
  | { readonly kind: "path"; readonly steps: readonly { readonly name: string; readonly nullable: boolean }[] }
  | { readonly kind: "value"; readonly node: Node; readonly lazy: boolean }
  /** An expression of an object's marker that is evaluated at each access. */
  | { readonly kind: "live"; readonly node: Node }
);

export interface CallShape {
  /** The names of the required parameters. */
  readonly parameters: readonly string[];
  /** Whether a caller may pass more than those. */
  readonly open: boolean;
  /** Whether the result is a plain `Promise`. */
  readonly promise: "never" | "always" | "maybe";
  /** Whether an error is a rejection, as it is in an `async` method. */
  readonly rejects?: boolean;
}

export type Absence = "null" | "undefined";

export interface Conversion {
  readonly hook: Hook;
  /** The absent values that may come, and that pass unconverted. */
  readonly skips: readonly Absence[];
}

export interface ArgumentConversions {
  readonly positions: readonly (Conversion | undefined)[];
  /** For each argument after `positions`. */
  readonly rest?: Conversion | undefined;
}

export interface Forward {
  readonly kind: "forward";
  /** The member's key on the target. */
  readonly key: Key;
  /** Whether a result that is the target becomes the wrapper. */
  readonly fluent?: boolean;
  /** The same for what a promise gives. */
  readonly fluentLater?: boolean;
  /** The same for the value of a property. */
  readonly fluentRead?: boolean;
  /** Whether it is a static member, which has a subclass of the wrapper for its `this` when it is reached through one. */
  readonly isStatic?: boolean;
  /** Whether the function is declared to run on another object than the target, which its caller gives as `this`. */
  readonly passesThis?: boolean;
  /** Whether a call gets the marker's leading arguments. */
  readonly leads?: boolean;
  readonly wrap?: Conversion | undefined;
  readonly unwrap?: ArgumentConversions | undefined;
}

export type Collect = "nothing" | "values" | "promises" | "completions";

/** What a member does inside all its hooks. */
export type Action =
  | Forward
  | { readonly kind: "each"; readonly collect: Collect; readonly optional: boolean }
  | { readonly kind: "handlers"; readonly handlers: Handlers }
  | { readonly kind: "nested"; readonly members: readonly Member[] }
  /** Under `deep`: a wrapper of the object that the target holds at `key`, or with no key, more members for the handlers. */
  | {
      readonly kind: "deep";
      readonly members: readonly Member[];
      readonly key: Key | undefined;
      readonly nullable: boolean;
      /** Whether the object is an instance of a class, whose prototype the wrapper shares. */
      readonly inherits: boolean;
      /** Whether a getter gives the object, which may be new each time, so that each gets a wrapper of its own. */
      readonly isPinned: boolean;
      readonly set?: Hook | undefined;
    }
  /** `isDecorated`: a decorator may have put something on the base's function. */
  | { readonly kind: "inherited"; readonly isDecorated: boolean }
  /** An `accessor` field of the class. */
  | { readonly kind: "ownAccessor" }
  | { readonly kind: "own"; readonly declaration: Node };

/** An accessor that gives a forwarder of whichever function the target holds. */
export interface FunctionForm {
  readonly kind: "function";
  readonly shape: CallShape;
  readonly writable: boolean;
  /** Whether a function that was assigned through the wrapper reads back as itself. */
  readonly keepsAssigned: boolean;
  /** Whether a write stays on the wrapper, as a method's does, or since options make the member's type differ from the target's. */
  readonly keepsWrites?: boolean;
  /** Those of a function with members. */
  readonly members?: readonly Member[] | undefined;
  readonly constructible?: boolean;
}

/** How a member is declared on the wrapper. */
export type Form =
  | { readonly kind: "method"; readonly shape: CallShape }
  | FunctionForm
  | { readonly kind: "property"; readonly readable: boolean; readonly writable: boolean };

/** A sign that the target is a certain part of a union. */
export type Sign =
  | { readonly has: Key }
  | { readonly tag: Key; readonly value: string | number | boolean }
  | { readonly lacks: readonly Key[] };

export interface Member {
  readonly key: Key;
  readonly form: Form;
  readonly action: Action;
  /** The dotted name that hooks see, for a member below the top. */
  readonly label?: Key | undefined;
  /** Left out of the wrapper's keys. */
  readonly isHidden?: boolean;
  /** Outermost first. */
  readonly layers: readonly Layer[];
  /** What stands in where the target lacks the member: the base class's, which a mixin's may lack, or an earlier key or getter of the literal. */
  readonly fallback?: "inherited" | "inheritedIfAny" | "earlier" | "earlierGetter" | undefined;
  /** The wrapper has the member only if the target shows one of these. */
  readonly signs?: readonly Sign[] | undefined;
}

/** What happens when the wrapper itself is called, or constructed. */
export interface Invocations {
  readonly call?: Member | undefined;
  readonly construct?: Member | undefined;
}

/** The members that one marker gives. */
export interface Contribution {
  readonly call: Node;
  readonly target?: Target | undefined;
  readonly members: readonly Member[];
  readonly invocations?: Invocations | undefined;
  readonly leading?: readonly Target[] | undefined;
  /** The class whose prototype the wrapper inherits from. */
  readonly instanceOf?: Node | undefined;
  readonly forwardsUnlisted?: boolean;
  /** All that the marker was given, whether or not a member uses it. */
  readonly hooks: readonly Hook[];
}

/** A `super.m` in a class whose `extends` clause is erased, with the forwarders that it may reach. */
export interface SuperUse {
  readonly access: Node;
  readonly contribution: Contribution;
  readonly isComputed: boolean;
}

export interface ErasedBase {
  readonly clause: Node;
  /** Whether an empty base must stay, since code before `super()` has to run before the fields are set. */
  readonly staysDerived: boolean;
  readonly superCalls: readonly Node[];
  readonly superUses: readonly SuperUse[];
}

export interface ClassPlan {
  readonly node: Node;
  readonly contributions: readonly Contribution[];
  readonly markerStatements: readonly Node[];
  readonly erasedBase?: ErasedBase | undefined;
}

/** A marker in an expression, or an object literal that spreads markers. */
export interface ObjectPlan {
  readonly node: Node;
  readonly parts: readonly (
    | { readonly kind: "marker"; readonly contribution: Contribution }
    | { readonly kind: "written"; readonly property: Node; readonly isOverridden: boolean }
  )[];
}

export interface ListPlan {
  readonly node: Node;
  readonly names: readonly string[];
}

/** An expression that is replaced by code that throws. */
export interface FailurePlan {
  readonly node: Node;
  readonly problem: Problem;
}

/** An import that must go on loading its module, even if the code that uses it is left out. */
export interface HeldImport {
  readonly statement: Node;
  readonly references: readonly Node[];
}

export interface FilePlan {
  readonly file: Node;
  readonly targetYear: number;
  readonly classes: readonly ClassPlan[];
  readonly objects: readonly ObjectPlan[];
  readonly lists: readonly ListPlan[];
  readonly failures: readonly FailurePlan[];
  readonly spentImports: readonly SpentImport[];
  readonly heldImports: readonly HeldImport[];
  /** Whether the plan rests on files that no compiler has looked at. */
  readonly hasReadDisk: boolean;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}
