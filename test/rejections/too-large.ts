import { delegateTo } from "ts-delegate-to";

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Many = Record<`m${Digit}${Digit}${Digit}${Digit}` | "more", number>;
interface Chain { id: number; next: Chain }
declare const untyped: any;
export const positions = delegateTo<number[]>([], { indices: 1e9 }); // error: too-large 10000
export const members = delegateTo<Many>(untyped); // error: too-large 10000
export const deep = delegateTo<Chain>(untyped, { flatten: "_" }); // error: too-large deeper than 16
