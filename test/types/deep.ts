import { intercept, type Bound, type Call, type Deep } from "ts-delegate-to";
import { exactly, type Store } from "./support.js";

// Models that all refer to each other have hundreds of paths.
interface A { a1(id: number): void; b: B; c: C; d: D; e: E }
interface B { b1(): void; a: A; c: C; d: D; e: E }
interface C { c1(): void; a: A; b: B; d: D; e: E }
interface D { d1(): void; a: A; b: B; c: C; e: E }
interface E { e1(): void; a: A; b: B; c: C; d: D }
declare const models: { a: A; b: B; c: C; d: D; e: E };
intercept(models, { before: (call) => call.name === "e.d.c.b.a.a1" && call.args[0].toFixed() }, { deep: true });

exactly<Call<Deep<{ store: Store; list: Store[] }>>["name"], "store.get" | "store.put" | "store.load">(true);
exactly<Parameters<Bound<Store, 1>["put"]>, [value: number]>(true);
exactly<Parameters<Bound<Store, 1>["load"]>, []>(true);
exactly<Bound<Store, 1>["label"], string>(true);
