import { delegateTo, delegateToEach, membersOf, methodsOf, type Each, type Matching, type Maybe, type Named, type Prefixed } from "ts-delegate-to";
import { alike, exactly, store, type Store } from "./support.js";

const view = delegateTo(store);
alike<typeof view, Store>(true);
const lazy = delegateTo(store, { lazy: true });
alike<typeof lazy, Store>(true);
export const hinted = delegateTo<Map<string, number>>(new Map());
export const inferred: { size: number } = delegateTo([1], { names: { size: "length" } });
// @ts-expect-error: a Date is not a store
delegateTo<Store>(new Date());
// @ts-expect-error: a store has no `fetch`
delegateTo<Store>(store, { names: { fetch: "get" } });
// @ts-expect-error: positions are dropped without `indices`
delegateTo<number[]>([1])[0];
delegateTo<number[]>([1], { indices: 1 })[0]?.toFixed();

class Cache extends delegateTo<Store>("inner") { inner = store; }
export const asStore: Store = new Cache();
// @ts-expect-error: `count` stays readonly
new Cache().count = 1;
class Stack<E> extends delegateTo("items")<E[]> { items: E[] = []; }
exactly<ReturnType<Stack<Date>["pop"]>, Date | undefined>(true);

const all = delegateToEach([store]);
exactly<typeof all, Each<Store>>(true);
exactly<ReturnType<typeof all.put>, void>(true);
exactly<ReturnType<typeof all.load>, Promise<string[]>>(true);
exactly<typeof all.label, string[]>(true);
exactly<ReturnType<Maybe<Store>["load"]>, Promise<string> | undefined>(true);
exactly<keyof Matching<Store, `l${string}`>, "load" | "label">(true);
exactly<Prefixed<{ readonly name?: string }, "user">, { readonly userName?: string }>(true);
exactly<keyof Named<{ [key: string]: number; size: number }>, "size">(true);

const [members, methods] = [membersOf<Store>(), methodsOf<Store>()];
exactly<typeof members, (keyof Store)[]>(true);
exactly<typeof methods, ("get" | "put" | "load")[]>(true);

class Shelf { get count() { return 0; } get size(): number { return 0; } set size(_: number | string) {} take() { return 1; } note?: string; }
const spread = { ...delegateTo(new Shelf()) };
export const kept: [number, number, number, string | undefined] = [spread.count, spread.size, spread.take(), spread.note];
delegateTo(new Shelf()).size = "a setter may take more";
// @ts-expect-error: `count` stays readonly
delegateTo(new Shelf()).count = 1;
const literal = delegateTo({ a: 1 });
exactly<typeof literal, { a: number }>(true);

enum Level { Low, High }
exactly<keyof Named<{ id: string; [key: `data-${string}`]: string; [key: symbol]: string }>, "id">(true);
export const levels: (keyof Named<Record<Level, string>>)[] = [Level.Low, Level.High];
delegateTo<Record<Level, string>>(["low", "high"])[Level.High].trim();
// @ts-expect-error: nothing forwards a pattern
delegateTo<{ id: string; [key: `data-${string}`]: string }>({ id: "" })["data-x"];

exactly<ReturnType<Each<{ size?(): number }>["size"]>, (number | undefined)[]>(true);
