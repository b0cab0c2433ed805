import { delegateTo, delegateToEach, membersOf, methodsOf, type Each, type Matching, type Maybe, type Named, type Prefixed } from "ts-delegate-to";
import { exactly, store, type Store } from "./support.js";

const view = delegateTo(store);
exactly<typeof view, Store>(true);
const lazy = delegateTo(store, { lazy: true });
exactly<typeof lazy, Store>(true);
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
