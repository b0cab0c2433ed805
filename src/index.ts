/**
 * The markers and their types. The compiler knows a marker by the tag below, in whichever copy of the package.
 * They share one file so that a user's declaration files can spell out the types that are not exported.
 * @module ts-delegate-to/markers
 */

type AnyFunction = (...args: never) => unknown;
type Empty = Record<never, never>;
/** The keys of index signatures, which an empty object satisfies. */
type IndexKey<K extends PropertyKey> = K extends unknown ? (Empty extends Record<K, 1> ? K : never) : never;
type ArgsOf<F> = F extends (...args: infer A) => unknown ? A : never;
type ResultOf<F> = F extends (...args: never) => infer R ? R : never;
/** A member's type, in each part of a union that has it. */
type Member<T, K> = T extends unknown ? (K extends keyof T ? T[K] : never) : never;
/** The same, without the `undefined` of an optional member. */
type Present<T, K> = T extends unknown
  ? K extends keyof T
    ? undefined extends T[K]
      ? Empty extends Pick<T, K>
        ? Exclude<T[K], undefined>
        : T[K]
      : T[K]
    : never
  : never;

// These say which members are calls. `transformer/plan/members/kinds.ts` says it for the build, and a test compares the two.
type IsFunction<V> = 0 extends 1 & V ? false : [V] extends [never] ? false : [V] extends [AnyFunction] ? true : false;
/** Whether a member is a call, in any part of a union. */
type IsCall<T, K> = true extends (T extends unknown ? IsFunction<Present<T, K>> : never) ? true : false;
/** Mapping over a bare `keyof T` would turn an array into an array. */
type Key<T> = Extract<keyof T, PropertyKey>;
type MethodName<T> = { [K in Key<T>]: IsCall<T, K> extends true ? K : never }[Key<T>];
type PropertyName<T> = { [K in Key<T>]: IsFunction<T[K]> extends true ? never : K }[Key<T>];

/** The names that `keyof` misses: those of only some parts of a union, and those beside a string index. */
type UnlistedKey<Part, T> = string extends keyof T ? keyof Named<Part> : Exclude<keyof Named<Part>, keyof T>;
type OtherCall<Part, T, K = UnlistedKey<Part, T>> = K extends unknown
  ? IsCall<T, K> extends true
    ? [K, ArgsOf<Member<T, K>>, ResultOf<Member<T, K>>]
    : never
  : never;
type OtherProperty<Part, T, K = UnlistedKey<Part, T>> = K extends unknown
  ? IsFunction<Member<T, K>> extends true
    ? never
    : [K, Member<T, K>]
  : never;
type CallOfItself<T> =
  | (T extends AnyFunction ? ["call", ArgsOf<T>, ResultOf<T>] : never)
  | (T extends abstract new (...args: infer A) => infer R ? ["constructor", A, R] : never);
/** What hooks see beside the keys of `T`. A type parameter gives `never`, so generic code can go on taking a name for a key. */
type Others<T, As> = [T] extends [infer Known]
  ? unknown extends Known
    ? never
    : OthersOfParts<Known, Known, As>
  : never;
type OthersOfParts<Part, T, As> = Part extends unknown
  ? As extends "call" | "pending" | "result"
    ? CallView<OtherCall<Part, T> | CallOfItself<Part>, As>
    : PropertyView<OtherProperty<Part, T>, As>
  : never;
type CallView<Found, As> = Found extends [infer K, infer A extends readonly unknown[], infer R]
  ? As extends "result"
    ? R
    : As extends "call"
      ? { readonly name: K; readonly args: A }
      : { readonly name: K; readonly args: A; proceed(): R; proceedWith(...args: A): R }
  : never;
type PropertyView<Found, As> = Found extends [infer K, infer V]
  ? As extends "name"
    ? K
    : { readonly name: K; readonly value: V }
  : never;

type Result<T> = ResultOf<T[MethodName<T>]> | Others<T, "result">;
type Collected<R, Absent> = [R] extends [void]
  ? void
  : [R] extends [Promise<infer V>]
    ? Promise<[V] extends [void] ? void : (V | Absent)[]>
    : (R | Absent)[];
/** A target that lacks an optional method gives `undefined`. */
type ToEach<Written, F> = [F] extends [(...args: infer A) => infer R]
  ? (...args: A) => Collected<R, undefined extends Written ? undefined : never>
  : never;
/** Lets `new Map()` take its type arguments from `T`, without `T` being inferred from it. */
type Hint<T> = [T][T extends unknown ? 0 : never];
type Face<T> = [IndexKey<keyof T>] extends [never] ? T : Named<T>;
/** A spread leaves a class's methods and accessors out of its type, unless another type lists their names. */
type Spreadable<T> =
  T extends Readonly<Record<string, unknown>>
    ? T
    : [keyof T] extends [never]
      ? T
      : T & Readonly<Partial<Record<keyof T, unknown>>>;
type Wrapper<T> = [IndexKey<keyof T>] extends [never] ? Spreadable<T> : Named<T>;

// These say where `deep` descends. `transformer/plan/hooks/deep.ts` says it for the build.
type Has<V, Names> = [Names] extends [keyof V] ? true : false;
type IsUnion<V, Parts = V> = Parts extends unknown ? ([V] extends [Parts] ? false : true) : never;
type IsAmong<V, Others> = Others extends [infer Other]
  ? [V, Other, keyof V, keyof Other] extends [Other, V, keyof Other, keyof V]
    ? true
    : false
  : never;
type IsData<V, Path extends unknown[][]> = 0 extends 1 & V
  ? true
  : [V] extends [object]
    ? true extends
        | IsUnion<V>
        | ([V] extends [AnyFunction | (abstract new (...args: never) => unknown)] ? true : false)
        | ([IndexKey<keyof V>] extends [never] ? false : true)
        | Has<V, "then">
        | Has<V, typeof Symbol.toStringTag>
        | Has<V, "size" | "has" | "forEach">
        | Has<V, "getTime" | "toISOString">
        | Has<V, "message" | "stack">
        | Has<V, "exec" | "lastIndex">
        | Has<V, "addEventListener" | "dispatchEvent">
        | (Path["length"] extends 9 ? true : false)
      ? true
      : true extends IsAmong<V, Path[number]>
        ? true
        : false
    : true;
/** Each member below the top: its dotted name, its type, whether it is optional, and whether it is a call. */
type EntriesOf<V, Prefix extends string, Path extends unknown[][], K = keyof V> = K extends keyof V & (string | number)
  ? | [`${Prefix}.${K}`, V[K], Empty extends Pick<V, K> ? true : false, IsFunction<Present<V, K>>]
    | Below<NonNullable<V[K]>, `${Prefix}.${K}`, Path>
  : never;
type WithCalls<Found> = [Extract<Found, [string, unknown, false, true]>] extends [never] ? never : Found;
type Below<V, Prefix extends string, Path extends unknown[][]> =
  IsData<V, Path> extends true ? never : WithCalls<EntriesOf<V, Prefix, [...Path, [V]]>>;
type Nested<T, K = keyof Named<T>> = K extends keyof T & (string | number)
  ? Below<NonNullable<T[K]>, `${K}`, [[T]]>
  : never;
type NameOf<Found, Optional> = Found extends [infer Name extends string, unknown, Optional, boolean] ? Name : never;
type ByName<Found> = { [E in Found as NameOf<E, boolean>]: E[1 & keyof E] };
/** The compiler works out the keys of a renaming type anew at each use, so `ByName` is only looked into. */
type Dotted<Found, Types extends Record<string, unknown> = ByName<Found>> = {
  [K in NameOf<Found, false>]: Types[K];
} & { [K in NameOf<Found, true>]?: Types[K] };

/** Any value. The literals in it keep those of an object or an array from being widened. */
type Argument =
  "" | 0 | true | [] | readonly Argument[] | { readonly [key: string]: Argument } | Empty | null | undefined;
type Drop<Args, N, Dropped extends unknown[] = []> = Dropped["length"] extends N
  ? Args
  : Args extends readonly []
    ? []
    : Args extends readonly [unknown?, ...infer Rest]
      ? Drop<Rest, N, [...Dropped, 0]>
      : Args;
type BoundCall<F, N> = F extends (...args: infer A) => infer R
  ? Drop<A, N> extends infer Rest extends readonly unknown[]
    ? (...args: Rest) => R
    : never
  : F;

/**
 * `T` without its index signatures, which cannot be forwarded.
 * @example interface Stack<E> extends Named<E[]> {}
 */
export type Named<T> = { [K in keyof T as Empty extends Record<K, 1> ? never : K]: T[K] };

/**
 * The members of `T` whose names fit a pattern.
 * @example intercept<Matching<Dog, `set${string}`>>(this, { after: () => this.save() });
 */
export type Matching<T, Pattern> = Pick<T, Extract<keyof T, Pattern>>;

/**
 * `T` with each name prefixed: `name` becomes `userName`. It types the `prefix` option.
 * @example delegateTo<Prefixed<User, "user">>(user, { prefix: "user" });
 */
export type Prefixed<T, P extends string> = {
  [K in keyof T as K extends string ? `${P}${Capitalize<K>}` : never]: T[K];
};

/**
 * `T` when its target may be absent. It types the `optional` option.
 * @example class Session extends delegateTo<Maybe<User>>("user", { optional: true }) { user?: User }
 */
export type Maybe<T> = {
  readonly [K in keyof T]: T[K] extends (...args: infer A) => infer R
    ? (...args: A) => R | undefined
    : T[K] | undefined;
};

/**
 * `T` applied to many targets at once. It types a class that uses `delegateToEach`.
 * @example interface Sinks extends Each<Sink> {}
 */
export type Each<T> = {
  readonly [K in keyof T]-?: IsFunction<Present<T, K>> extends true ? ToEach<T[K], Present<T, K>> : T[K][];
};

/**
 * `T` with the first `N` parameters of each method left out. It types the `leading` option.
 * @example delegateTo<Bound<Manager, 1>>(manager, { leading: ["users"] });
 */
export type Bound<T, N extends number> = {
  [K in keyof T]: IsFunction<Present<T, K>> extends true ? BoundCall<T[K], N> : T[K];
};

/**
 * `T` as hooks see it under the `deep` option: with the members of nested objects beside its own, by their dotted names.
 * @example const logCall = (call: Call<Deep<Client>>) => console.log(call.name); // "chat.completions.create"
 */
export type Deep<T> = T & Dotted<Nested<T>>;

/**
 * A call of one of the methods of `T`, or of `T` itself, as `"call"` or `"constructor"`. Narrowing on `name` narrows `args`.
 * @example const keyOf = (call: Call<Store>) => (call.name === "put" ? call.args[0] : undefined);
 */
export type Call<T> =
  { [K in MethodName<T>]: { readonly name: K; readonly args: ArgsOf<T[K]> } }[MethodName<T>] | Others<T, "call">;

/**
 * A call that has not been made yet, as `around` receives it.
 * @example const twice = (call: PendingCall<Store>) => (call.proceed(), call.proceed());
 */
export type PendingCall<T> =
  | {
      [K in MethodName<T>]: {
        readonly name: K;
        readonly args: ArgsOf<T[K]>;
        /** Makes the call with `args`. */
        proceed(): ResultOf<T[K]>;
        /** Makes the call with other arguments. */
        proceedWith(...args: ArgsOf<T[K]>): ResultOf<T[K]>;
      };
    }[MethodName<T>]
  | Others<T, "pending">;

/**
 * A read of one of the properties of `T`.
 * @example const logRead = (read: Read<Store>) => console.log(read.name);
 */
export type Read<T> = { readonly name: PropertyName<T> | Others<T, "name"> };

/**
 * A write to one of the properties of `T`. Narrowing on `name` narrows `value`.
 * @example const logWrite = (write: Write<Store>) => console.log(write.name, write.value);
 */
export type Write<T> =
  { [K in PropertyName<T>]: { readonly name: K; readonly value: T[K] } }[PropertyName<T>] | Others<T, "write">;

/**
 * The options of `delegateTo`. Write them as literals, in place.
 * @example delegateTo<Queue>(items, { names: { enqueue: "push" } });
 */
export interface DelegateOptions<T> {
  /** The wrapper's name → the target's name. */
  names?: { [K in keyof Hint<T>]?: string };
  /** With `"user"`, `userName` reaches `name`. Type it with `Prefixed`. */
  prefix?: string;
  /** With `"__"`, `view.user.name` reads and writes `row.user__name`. */
  flatten?: string;
  /** An absent target gives `undefined`. Type it with `Maybe`. */
  optional?: boolean;
  /** In an expression: the target is evaluated at first use. */
  lazy?: boolean;
  /** Forwards the positions `0` to `indices - 1`. */
  indices?: number;
  /** Converts each result whose type in `T` is what this function returns. */
  wrap?: (result: any) => unknown;
  /** Converts each argument whose type in `T` is what this function takes. */
  unwrap?: (argument: any) => unknown;
  /** The target is evaluated at each access, and never before. In a class it may then be a call. */
  live?: boolean;
  /** In an object literal: the target is a string that names a field, or a dotted path, of `this`. */
  receiver?: boolean;
  /** These go before the caller's arguments, and are read at each call. Type it with `Bound`. */
  leading?: readonly Argument[];
  /** On an object: the wrapper inherits from this class's prototype, and forwards its private and protected members. */
  instanceOf?: { readonly prototype: unknown };
  /** On an object: names that `T` lacks reach the target, through a `Proxy` behind the wrapper. */
  unlisted?: "forward";
}

/** The options under which a wrapper has the type of its target, so that `T` can be inferred. */
type SameType = Pick<DelegateOptions<unknown>, "lazy" | "live" | "instanceOf" | "unlisted"> &
  ({ lazy: boolean } | { live: boolean } | { instanceOf: unknown } | { unlisted: unknown });

/**
 * The hooks of `intercept`, in the order in which they run.
 * @example intercept<Store>(store, { before: (call) => console.log(call.name) });
 */
export interface Hooks<T> {
  /** Runs before each call. */
  before?: (call: Call<T>) => void;
  /** Runs in place of each call, and may `proceed`, retry or skip it. What it returns is the result. */
  around?: (call: PendingCall<T>) => unknown;
  /** Runs when a call has succeeded; for a promise, once it is fulfilled. */
  after?: (call: Call<T>, result: Awaited<Result<T>>) => void;
  /** Runs when a call has thrown or rejected. What it returns is the result. */
  onError?: (call: Call<T>, error: unknown) => Result<T> | Awaited<Result<T>>;
  /** Runs last, however the call ended. */
  finally?: (call: Call<T>) => void;
  /** Runs before a property is read. */
  onGet?: (read: Read<T>) => void;
  /** Runs before a property is written. */
  onSet?: (write: Write<T>) => void;
}

/**
 * The options of `intercept`: those of `delegateTo`, and two more. Write them as literals, in place.
 * @example intercept(client, { after: (_, reply) => log(reply) }, { wait: true });
 */
export interface InterceptOptions<T> extends DelegateOptions<T> {
  /** Objects with methods get wrappers too, and hooks see their members by dotted names. */
  deep?: boolean;
  /** Whether `after`, `onError` and `finally` wait for any thenable, and not only for a plain `Promise`. */
  wait?: boolean;
}

/**
 * The handlers of `implement`.
 * @example implement<Api>({ call: ({ name, args }) => send(name, args) });
 */
export interface Handlers<T> {
  /** Stands behind every method. */
  call?: (call: Call<T>) => unknown;
  /** Stands behind every property. */
  get?: (read: Read<T>) => unknown;
  /** Stands behind every property that is not `readonly`. */
  set?: (write: Write<T>) => void;
}

function notCompiled(marker: string): never {
  throw new Error(
    `ts-delegate-to(not-compiled): ${marker}() ran, but it is a marker that the build must replace. ` +
      `Build with "ts-delegate-to build" in place of "tsc"; or add { "transform": "ts-delegate-to/transformer" } ` +
      `to compilerOptions.plugins and build with ts-patch; or add the plugin for your bundler, such as "ts-delegate-to/vite".`,
  );
}

// The order matters: a field's name must not be taken for a target (a string is an Iterable<string>),
// and an `any` target must not be taken for a field's name.

/**
 * Forwards the members of `T`, and its first positions, to `target`.
 * @example const point = delegateTo<{ [axis: number]: number }>(coordinates, { indices: 3 });
 */
export function delegateTo<T extends object>(
  target: Hint<T> | object,
  options: DelegateOptions<T> & { indices: number },
): Spreadable<T>;
/**
 * Forwards the members of `T`, and whatever else is asked for, to `target`.
 * @example const headers = delegateTo(request.headers, { unlisted: "forward" });
 */
export function delegateTo<T extends object>(
  target: T & object,
  options: SameType & { unlisted: "forward" },
): Spreadable<T>;
/**
 * Forwards the members of `T` to a target of that type, which may be made at first use, or read at each access.
 * @example const table = delegateTo(buildTable(), { lazy: true });
 */
export function delegateTo<T extends object>(target: T & object, options: SameType): Wrapper<T>;
/**
 * In an object literal: forwards the members of `T` to a field of whichever object inherits them.
 * @example const context = { ...delegateTo<Reply>("reply", { receiver: true }) };
 */
export function delegateTo<T extends object>(
  field: string,
  options: DelegateOptions<T> & { receiver: true },
): Wrapper<T>;
/**
 * Forwards the members of `T` to `target`, with options.
 * @example const queue = delegateTo<Queue>(items, { names: { enqueue: "push" } });
 */
export function delegateTo<T extends object>(
  target: Hint<T> | object | null | undefined,
  options: DelegateOptions<T>,
): Wrapper<T>;
/**
 * Forwards the members of `T` to an untyped target, which is trusted.
 * @example const user = delegateTo<User>(JSON.parse(text));
 */
export function delegateTo<T extends object>(target: Hint<T> & { readonly anyTarget: never }): Wrapper<T>;
/**
 * In an `extends` clause: forwards the members of `T`, and its first positions, to a field.
 * @example class Point extends delegateTo<{ [axis: number]: number }>("data", { indices: 3 }) { data = [0, 0, 0] }
 */
export function delegateTo<T extends object = never>(
  field: string,
  options: DelegateOptions<T> & { indices: number },
): [T] extends [never] ? abstract new <U extends object>() => U : abstract new () => T;
/**
 * In an `extends` clause: forwards the members of `T` to a field, or to a dotted path.
 * @example class Cache extends delegateTo<Store>("inner") { inner = new MemoryStore() }
 * @example class Stack<E> extends delegateTo("#items")<E[]> { #items: E[] = [] }
 */
export function delegateTo<T extends object = never>(
  field: string,
  options?: DelegateOptions<T>,
): [T] extends [never] ? abstract new <U extends object>() => Face<U> : abstract new () => Face<T>;
/**
 * Forwards the members of `T` to `target`: on the class as a constructor statement, on a new object as an expression.
 * @example class Cache { constructor(private inner: Store) { delegateTo<Store>(this.inner); } }
 * @example const quiet = { ...delegateTo<Logger>(logger), debug() {} };
 */
export function delegateTo<T extends object>(target: T): Wrapper<T>;
export function delegateTo(): unknown {
  return notCompiled("delegateTo");
}

/**
 * Forwards each member of `T` to every target, in order, and collects the results.
 * @example await delegateToEach<Sink>([file, socket]).flush();
 */
export function delegateToEach<T extends object>(targets: Iterable<T>): Each<Face<T>>;
export function delegateToEach(): unknown {
  return notCompiled("delegateToEach");
}

/**
 * Runs hooks around the members of `T` on a new wrapper that keeps its index signatures.
 * @example intercept<number[]>(list, { onSet: (write) => console.log(write.name) }, { indices: 3 });
 */
export function intercept<T extends object>(
  target: T,
  hooks: Hooks<T>,
  options: InterceptOptions<T> & { deep?: false } & ({ indices: number } | { unlisted: "forward" }),
): Spreadable<T>;
/**
 * Runs hooks around the members of `T`, and around those of the objects that it holds.
 * @example const traced = intercept(client, { before: (call) => console.log(call.name) }, { deep: true });
 */
export function intercept<T extends object>(
  target: T,
  hooks: Hooks<Deep<T>>,
  options: InterceptOptions<T> & { deep: true },
): Wrapper<T>;
/**
 * Runs hooks around the members of `T`: in place for `this` in a constructor, otherwise on a new wrapper.
 * @example const traced = intercept<Store>(store, { before: (call) => console.log(call.name) });
 */
export function intercept<T extends object>(
  target: T,
  hooks: Hooks<T>,
  options?: InterceptOptions<T> & { deep?: false },
): Wrapper<T>;
/**
 * Runs hooks around the members of `T`, at every depth, where options tell how they reach a target of another type.
 * @example intercept<Client>("client", { before: (call) => console.log(call.name) }, { receiver: true, deep: true });
 */
export function intercept<T extends object>(
  target: object | string | null | undefined,
  hooks: Hooks<Deep<T>>,
  options: InterceptOptions<T> & { deep: true },
): Wrapper<T>;
/**
 * Runs hooks around the members of `T`, where options tell how they reach a target of another type.
 * @example intercept<Queue>(items, { before: (call) => console.log(call.name) }, { names: { enqueue: "push" } });
 */
export function intercept<T extends object>(
  target: object | string | null | undefined,
  hooks: Hooks<T>,
  options: InterceptOptions<T> & { deep?: false },
): Wrapper<T>;
export function intercept(): unknown {
  return notCompiled("intercept");
}

/**
 * Puts a handler behind every member of `T`, and of the objects that it holds.
 * @example const api = implement<Api>({ call: ({ name, args }) => send(name, args) }, { deep: true });
 */
export function implement<T extends object>(handlers: Handlers<Deep<T>>, options: { deep: true }): Wrapper<T>;
/**
 * Puts a handler behind every member of `T`: method-missing, with types.
 * @example const api = implement<Api>({ call: ({ name, args }) => send(name, args) });
 */
export function implement<T extends object>(handlers: Handlers<T>, options?: { deep?: false }): Wrapper<T>;
export function implement(): unknown {
  return notCompiled("implement");
}

/**
 * The public string names of `T`, sorted, as an array literal.
 * @example const columns = membersOf<User>(); // ["email", "id"]
 */
export function membersOf<T extends object>(): (keyof Named<T> & string)[] {
  return notCompiled("membersOf");
}

/**
 * The public string names of the methods of `T`, sorted, as an array literal.
 * @example const commands = methodsOf<Store>(); // ["get", "put"]
 */
export function methodsOf<T extends object>(): (MethodName<Named<T>> & string)[] {
  return notCompiled("methodsOf");
}
