import { delegateTo, implement, intercept, type Bound } from "ts-delegate-to";

declare const date: Date, untyped: any, both: string[];
declare function open(): Date;
class Manager { find(table: string, id: number) {} close(force: boolean) {} }
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Wide<V> = Record<`m${Digit}`, V>;

export const hookless = delegateTo<Date>(date, { deep: true }); // error: bad-option `deep` has no meaning for delegateTo
export const targetless = implement<Date>({ call() {} }, { live: true }); // error: bad-option for implement
export class InPlace { run() {} constructor() { intercept<InPlace>(this, { before() {} }, { deep: true }); } } // error: bad-option `intercept(this, …)`
export class Instance extends delegateTo<Date>("inner", { instanceOf: Date }) { inner = date; } // error: bad-option in a class
export class Unlisted extends delegateTo<Date>("inner", { unlisted: "forward" }) { inner = date; } // error: bad-option in a class
export class Receiver { inner = date; constructor() { delegateTo<Date>("inner", { receiver: true }); } } // error: bad-option in a class
export const twice = delegateTo<Date>(date, { lazy: true, live: true }); // error: bad-option cannot be combined
export const heirless = delegateTo<Date>("date", { receiver: true, unlisted: "forward" }); // error: bad-option which heir
export const nested = intercept(date, {}, { deep: true, flatten: "_" }); // error: bad-option cannot be combined
export const mode = delegateTo<Date>(date, { unlisted: "ignore" }); // error: bad-option "forward"
export const classless = delegateTo<Date>(date, { instanceOf: date }); // error: bad-option must be a class
export const callable = delegateTo(open, { instanceOf: Date }); // error: bad-option is a function
export const parents = { __proto__: null, ...delegateTo(date, { instanceOf: Date }) }; // error: bad-option already has one
export const maybe = (on: boolean) => ({ ...(on && delegateTo(date, { instanceOf: Date })) }); // error: bad-placement prototype
export const waits = async () => delegateTo<Date>(await date, { live: true }); // error: bad-option await
export const nameless = delegateTo<Date>(date, { receiver: true }); // error: bad-target string literal
export const circular = delegateTo<{ reply: string }>("reply", { receiver: true }); // error: conflict itself
export const shown = { date: new Set(), ...delegateTo<Pick<Date, "getTime">>("date", { receiver: true }) }; // error: missing-member "getTime"
export const spread = delegateTo<Date>(date, { leading: [...both] }); // error: bad-option each argument
export const misled = delegateTo<Bound<Manager, 1>>(new Manager(), { leading: ["users"] }); // error: missing-member does not fit in "close"
export const short = delegateTo<Bound<Pick<Manager, "find">, 2>>(new Manager(), { leading: ["users"] }); // error: missing-member "find"
export class Effect { constructor() { delegateTo<Date>(date, { leading: [open()] }); } } // error: bad-target `live: true`
export class Local { constructor(table: string) { delegateTo<Date>(date, { leading: [table] }); } } // error: bad-target `table` exists only in the constructor
export class Fieldless extends delegateTo<Date>("inner", { leading: ["tabel"] }) { inner = date; table = ""; } // error: bad-target Did you mean "table"?
export const unhandled = implement<{ users: { all(): void; total: number } }>({ call() {} }, { deep: true }); // error: unimplemented "users.total"
export const huge = intercept<Wide<Wide<Wide<Wide<() => void>>>>>(untyped, {}, { deep: true }); // error: too-large 10000
export const pushed = delegateTo<{ has(key: string): boolean }>(new Set<string>(), { leading: ["key"] }); // error: missing-member "has"
