import { delegateTo, intercept } from "ts-delegate-to";

class Guarded { private secret() {} size = "big"; }
export class Lacking extends delegateTo<Pick<Date, "getTime" | "getDay">>("inner") { inner = new Set(); } // error: missing-member "getTime"
export class Private extends delegateTo<{ secret(): void }>("inner") { inner = new Guarded(); } // error: missing-member "secret"
export class Misfit extends delegateTo<{ size: number }>("inner") { inner = new Guarded(); } // error: missing-member `string` where `T` has `number`
export const renamed = delegateTo<{ add(n: number): number }>([1], { names: { add: "pusj" } }); // error: missing-member "pusj"
export const unprefixed = delegateTo<{ length: number }>([1], { prefix: "list" }); // error: missing-member prefix
export const flat = delegateTo<{ user: { name: string } }>({ user_name: "" }, { flatten: "__" }); // error: missing-member "user__name"
export const wrapped = delegateTo<{ size(): Date }>({ size: () => "" }, { wrap: (n: number) => new Date(n) }); // error: missing-member "size"
export class Absent { constructor() { intercept<{ run(): void }>(this as any, { before() {} }); } } // error: missing-member "run"
