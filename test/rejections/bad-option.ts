import { delegateTo, intercept } from "ts-delegate-to";

declare const lazy: boolean, options: {}, key: string, hook: () => () => void;
let changing = () => {};
const date = new Date();
export const computed = delegateTo<Date>(date, { lazy }); // error: bad-option `lazy` must be
export const named = delegateTo<Date>(date, options); // error: bad-option not an object literal
export const spread = delegateTo<Date>(date, { ...options }); // error: bad-option computed
export const keyed = delegateTo<Date>(date, { [key]: true }); // error: bad-option computed
export const unknown = delegateTo<Date>(date, { lasy: true }); // error: bad-option Did you mean "lazy"?
export const stranger = delegateTo<Date>(date, { names: { getTim: "getDay" } }); // error: bad-option Did you mean "getTime"?
export const fraction = delegateTo<number[]>([], { indices: 1.5 }); // error: bad-option whole number
export const unindexed = delegateTo<Date>(date, { indices: 1 }); // error: bad-option no position
export const untyped = delegateTo<Date>(date, { unwrap: (value) => value }); // error: bad-option Annotate the parameter
export const idle = delegateTo<Date>(date, { wrap: (n: number) => [n] }); // error: bad-option no result
export const split = delegateTo<{ f(a: Date): void; f(a: string): void }>({ f() {} }, { unwrap: (a: Date) => +a }); // error: bad-option overloads
export const waits = async () => delegateTo<Date>(await date, { lazy: true }); // error: bad-option await
export const misspelt = intercept(date, { befor() {} }); // error: bad-option Did you mean "before"?
export class Lazy extends delegateTo<Date>("inner", { lazy: true }) { inner = date; } // error: bad-option in a class
export class Made { run() {} constructor() { intercept<Made>(this, { before: hook() }); } } // error: bad-option `hook()`
export class Changing { run() {} constructor() { intercept<Changing>(this, { before: changing }); } } // error: bad-option `const`
export const waitless = delegateTo<Date>(date, { wait: true }); // error: bad-option `wait` has no meaning for delegateTo
export const waiting = intercept(date, {}, { wait: lazy }); // error: bad-option `wait` must be
