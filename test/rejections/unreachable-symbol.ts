import { delegateTo } from "ts-delegate-to";
import type { Branded, Secretive } from "./lib/keys.js";

declare const untyped: any;
const key = Symbol();
export const secretive = delegateTo<Secretive>(untyped); // error: unreachable-symbol [hidden]
export const branded = delegateTo<Branded>(untyped); // error: unreachable-symbol no value at run time
interface Keyed { [key]: 1 }
export const hidden = (key: string) => delegateTo<Keyed>(untyped); // error: unreachable-symbol not in scope
export const early = delegateTo<{ [late]: 1 }>(untyped); // error: unreachable-symbol declared after
const late = Symbol();
declare namespace Ambient { const key: unique symbol; }
export const ambient = delegateTo<{ [Ambient.key]?: 1; y: number }>({ y: 1 }); // error: unreachable-symbol is only declared
