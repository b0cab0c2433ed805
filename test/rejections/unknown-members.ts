import { delegateTo, membersOf } from "ts-delegate-to";
import type { Lost } from "./lib/nowhere.js";

interface Heir extends Lost { own(): void }
declare const untyped: any;
export const any = delegateTo<any>(untyped); // error: unknown-members `any`
export const inferred = delegateTo(untyped); // error: unknown-members
export const empty = delegateTo<Record<string, number>>({}); // error: unknown-members no named
export const heir = delegateTo<Heir>(untyped); // error: unknown-members could not be resolved
export const part = delegateTo<Omit<Heir, "x">>(untyped); // error: unknown-members could not be resolved
export const bare = <T extends Date>(inner: T) => delegateTo<T>(inner); // error: unknown-members type parameter
export const omitted = <T extends Date>(inner: T) => delegateTo<Omit<T, "getDay">>(inner); // error: unknown-members type parameter
export const mixed = <T extends object>() => membersOf<T & Date>(); // error: unknown-members type parameter
export class Untyped extends delegateTo("inner") { inner = new Date(); } // error: unknown-members no type argument
