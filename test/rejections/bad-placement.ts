import * as all from "ts-delegate-to";
import { delegateTo, implement, intercept } from "ts-delegate-to";

export const value: unknown = delegateTo; // error: bad-placement delegateTo is a marker
export const shorthand = { intercept }; // error: bad-placement intercept
export const { membersOf } = all; // error: bad-placement membersOf
export const applied = delegateTo.call(null, new Date()); // error: bad-placement
export const Base = delegateTo<Date>("inner"); // error: bad-placement `extends` clause
delegateTo(new Date()); // error: bad-placement is not used
export class Conditional {
  constructor(readonly inner: Date, on: boolean) {
    if (on) delegateTo<Date>(this.inner); // error: bad-placement
    on && delegateTo<Date>(this.inner); // error: bad-placement
    void delegateTo<Date>(this.inner); // error: bad-placement
    { delegateTo<Date>(this.inner); } // error: bad-placement
  }
  method() { delegateTo<Date>(this.inner); } // error: bad-placement
}
export class Implementing extends implement<any>({}) {} // error: bad-placement implement cannot
export const frozen = (on: boolean) => ({ ...(on ? delegateTo(new Set()) : {}) }); // error: bad-placement "size"
export class Late { constructor(readonly inner: Date, off: boolean) { if (off) return; delegateTo(inner); } } // error: bad-placement `return`
