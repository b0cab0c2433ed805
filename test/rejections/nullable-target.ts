import { delegateTo, delegateToEach } from "ts-delegate-to";

export class Null extends delegateTo<Date>("inner") { inner: Date | null = null; } // error: nullable-target optional: true
export class OnTheWay extends delegateTo<Date>("state.date") { state?: { date: Date }; } // error: nullable-target
export class Narrowed {
  inner: Date | undefined;
  constructor() {
    this.inner = new Date();
    delegateTo<Date>(this.inner); // error: nullable-target `this.inner`
  }
}
export class Asserted { inner?: Date; constructor() { delegateTo<Date>(this.inner!); } }
export const value = (date?: Date) => delegateTo<Date>(date, {}); // error: nullable-target
export const some = (dates: (Date | null)[]) => delegateToEach<Date>(dates); // error: nullable-target
