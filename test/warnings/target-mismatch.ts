import { delegateTo, type Maybe } from "ts-delegate-to";

class Id { constructor(readonly n: number) {} }
const [toId, toNumber, toText] = [(n: number) => new Id(n), (id: Id) => id.n, (id: Id) => String(id.n)];
const store = { id: 1, find: (a: number, b: number) => a + b, all: (...ids: number[]) => ids.length };
interface Tags { put(key: string): this }
declare const overloaded: { find(a: number): string; find(a: number, b: number): string };

export const wrong = delegateTo<{ has(id: Id): boolean }>(new Set([1]), { unwrap: toText }); // warning: target-mismatch "has" fits no signature
export const right = delegateTo<{ has(id: Id): boolean }>(new Set([1]), { unwrap: toNumber });
export const rest = delegateTo<{ all(...ids: Id[]): number }>(store, { unwrap: toText }); // warning: target-mismatch "all"
export const oneWay = delegateTo<{ id: Id }>(store, { wrap: toId }); // warning: target-mismatch A write to "id"
export const wrongWay = delegateTo<{ id: Id }>(store, { wrap: toId, unwrap: toText }); // warning: target-mismatch A write to "id"
export const bothWays = delegateTo<{ id: Id }>(store, { wrap: toId, unwrap: toNumber });
export const readOnly = delegateTo<{ readonly id: Id }>(store, { wrap: toId });
export const nested = delegateTo<{ user: { id: Id } }>({ user_id: 1 }, { flatten: "_", wrap: toId }); // warning: target-mismatch A write to "id"
export const short = delegateTo<{ find(a: number): Id }>(store, { wrap: toId }); // warning: target-mismatch needs an argument
export const fluent = delegateTo<Tags>(new Map<string, number>(), { names: { put: "set" } }); // warning: target-mismatch needs an argument
export const result = delegateTo<{ find(a: number): Id }>(overloaded, { wrap: toId }); // warning: target-mismatch "find"
export const served = delegateTo<{ find(a: Id): string }>(overloaded, { unwrap: toNumber });

declare const absent: typeof store | undefined;
export const sure = delegateTo<Pick<typeof store, "id" | "find">>(absent, { optional: true }); // warning: target-mismatch "id", "find" gives `undefined`
export const maybe = delegateTo<Maybe<typeof store>>(absent, { optional: true });
export const itself = delegateTo<(a: number) => number>(store.find, { optional: false }); // warning: target-mismatch "call" of the wrapper itself
export const callback = delegateTo<{ onItem: (id: Id) => void }>({ onItem(_: number) {} }, { unwrap: toNumber }); // warning: target-mismatch stays on the wrapper

export const bare = delegateTo<{ fetch(key?: string): string }>({ get(key: string) { return key; } }, { names: { fetch: "get" } }); // warning: target-mismatch needs an argument
export const ready = delegateTo<{ fetch(key?: string): string }>({ get(key: string | undefined) { return key ?? ""; } }, { names: { fetch: "get" } });
const ids = new Map<string, number>();
export const otherAbsence = delegateTo<{ get(key: string): Id | null }>(ids, { wrap: toId }); // warning: target-mismatch "get"
export const sameAbsence = delegateTo<{ get(key: string): Id | undefined }>(ids, { wrap: toId });
export const readAbsence = delegateTo<{ readonly id: Id | null }>({} as { id?: number }, { wrap: toId }); // warning: target-mismatch allows only the other
export const givesNull = delegateTo<{ has(id: Id | null): boolean }>(new Set([1]), { unwrap: toNumber }); // warning: target-mismatch "has"
class List<T> { constructor(readonly items: T[]) {} }
export const notList = delegateTo<{ pop(): List<number> }>([1], { wrap: <T>(items: T[]) => new List(items) }); // warning: target-mismatch "pop"
export const list = delegateTo<{ slice(): List<number> }>([1], { wrap: <T>(items: T[]) => new List(items) });
export const notCallback = delegateTo<{ find(a: () => void, b: number): Id }>(store, { wrap: toId }); // warning: target-mismatch "find"
export const anything = delegateTo<{ log(message?: string): void }>({ log(_: unknown) {} }, { optional: false });
type Outcome = { readonly of: { kind: "ok"; value: number } | { kind: "failed" } };
// ts-delegate-to-ignore not-provided
export const otherColumn = delegateTo<Outcome>({ of_kind: "ok" as const, of_value: "text" }, { flatten: "_" }); // warning: target-mismatch no "of_value" of the type
// ts-delegate-to-ignore not-provided
export const noColumn = delegateTo<Outcome>({ of_kind: "ok" as const }, { flatten: "_" }); // warning: target-mismatch no "of_value"
// ts-delegate-to-ignore not-provided
export const emptyColumn = delegateTo<Outcome>({ of_kind: "ok" as const, of_value: null as number | null }, { flatten: "_" });
