// What plan hands to emit: plain data, and the user's own nodes where their code is reused.
import type { Problem } from "../errors.js";
import type { SpentImport } from "../find/spent-imports.js";
import type { Node } from "../syntax/node.js";

/** How a file reaches a symbol: from a name in scope, a global, or a module that it must import. */
export interface SymbolPath {
  readonly from: "scope" | "global" | "module";
  /** The name, or the module's specifier. */
  readonly root: string;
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
}

export const HOOK_NAMES = ["before", "around", "after", "onError", "finally", "onGet", "onSet"] as const;
export const HANDLER_NAMES = ["call", "get", "set"] as const;
export type Hooks = Partial<Record<(typeof HOOK_NAMES)[number], Hook>>;
export type Handlers = Partial<Record<(typeof HANDLER_NAMES)[number], Hook>>;

export type Target = { readonly optional: boolean } & (
  | { readonly kind: "place"; readonly node: Node; readonly parameterProperties: readonly Node[] }
  | { readonly kind: "path"; readonly steps: readonly { readonly name: string; readonly nullable: boolean }[] }
  | { readonly kind: "value"; readonly node: Node; readonly lazy: boolean }
);

export interface CallShape {
  /** The names of the required parameters. */
  readonly parameters: readonly string[];
  /** Whether a caller may pass more than those. */
  readonly open: boolean;
  readonly promise: "never" | "always" | "maybe";
}

export interface Conversion {
  readonly hook: Hook;
  /** `null` and `undefined` may come, and pass unconverted. */
  readonly nullable: boolean;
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
  readonly fluent?: boolean;
  readonly wrap?: Conversion | undefined;
  readonly unwrap?: ArgumentConversions | undefined;
}

export type Collect = "nothing" | "values" | "promises" | "completions" | "boundMethods";

/** What a member does inside all its hooks. */
export type Action =
  | Forward
  | { readonly kind: "each"; readonly collect: Collect }
  | { readonly kind: "handlers"; readonly handlers: Handlers }
  | { readonly kind: "nested"; readonly members: readonly Member[] }
  | { readonly kind: "inherited" }
  | { readonly kind: "own"; readonly declaration: Node };

export type Form =
  | { readonly kind: "method"; readonly shape: CallShape }
  | { readonly kind: "optionalMethod"; readonly shape: CallShape; readonly writable: boolean }
  | { readonly kind: "property"; readonly readable: boolean; readonly writable: boolean };

export interface Member {
  readonly key: Key;
  readonly form: Form;
  readonly action: Action;
  /** Outermost first. */
  readonly layers: readonly Hooks[];
}

/** The members that one marker gives. */
export interface Contribution {
  readonly call: Node;
  readonly target?: Target | undefined;
  readonly members: readonly Member[];
  /** All that the marker was given, whether or not a member uses it. */
  readonly hooks: readonly Hook[];
}

/** A `super.m` in a class whose `extends` clause is erased, with the forwarders that it may reach. */
export interface SuperUse {
  readonly access: Node;
  readonly contribution: Contribution;
  readonly isComputed: boolean;
}

export interface ClassPlan {
  readonly node: Node;
  readonly contributions: readonly Contribution[];
  readonly markerStatements: readonly Node[];
  readonly erasedBase?:
    | { readonly clause: Node; readonly superCalls: readonly Node[]; readonly superUses: readonly SuperUse[] }
    | undefined;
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

export interface FilePlan {
  readonly file: Node;
  readonly targetYear: number;
  readonly classes: readonly ClassPlan[];
  readonly objects: readonly ObjectPlan[];
  readonly lists: readonly ListPlan[];
  readonly failures: readonly FailurePlan[];
  readonly spentImports: readonly SpentImport[];
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}
