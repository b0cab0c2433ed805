import { delegateTo, implement, type Named } from "ts-delegate-to";
import type { Cyclic } from "./lib/cyclic.js";
import type { Declared } from "./lib/declared.js";
import type { Ghost } from "ghost";

interface Client { (path: string): string; get(path: string): string }
type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number };
declare const client: Client, shape: Shape, untyped: any;
class Repo { protected table = ""; find() {} }

export class Instance extends delegateTo<Client>("inner") { inner = client; } // warning: not-provided call or construct signature
export class Members extends delegateTo<Named<Client>>("inner") { inner = client; }
export const spread = { ...delegateTo(client) };
export const plain = delegateTo<Client>({ get: () => "" }, {}); // warning: not-provided not a function
export const unhandled = implement<{ (): void; readonly id: string }>({ get: () => "" }); // warning: not-provided no `call` handler
export const bare = implement<{ client: Client }>({ call() {} }); // warning: not-provided "client"
export const lazy = delegateTo<Shape>(shape, { lazy: true }); // warning: not-provided "radius", "side"
export const implemented = implement<Shape>({ get() {}, set() {} }); // warning: not-provided "radius", "side"
export class Keyed extends delegateTo<Repo>("inner") { inner = { find() {} }; key() { return this.table; } } // warning: not-provided protected "table"
export const ghost = delegateTo<Ghost>(untyped); // warning: not-provided [haunt] is left out
export const declared = delegateTo<Declared>(untyped); // warning: not-provided [onlyDeclared] is left out
export const cyclic = delegateTo<Cyclic>(untyped); // warning: not-provided [round] is left out
export const live = delegateTo<Shape>(shape, { live: true }); // warning: not-provided "radius", "side"
export const either = delegateTo(untyped as Client | { id: string }); // warning: not-provided A part of
export const flatUnion = delegateTo<{ readonly at: { x: 1; y: 2 } | { x: 2 } }>({ at_x: 1 as const, at_y: 2 as const }, { flatten: "_" }); // warning: not-provided `in` finds "y"
