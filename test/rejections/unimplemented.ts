import { delegateTo, implement } from "ts-delegate-to";

export interface Promising extends Pick<Date, "getTime" | "getDay"> {}
export class Promising { // error: unimplemented "getDay"
  constructor(readonly inner: Date) { delegateTo<Pick<Date, "getTime">>(this.inner); }
}
export interface Vouched extends Pick<Date, "getTime" | "getDay"> {}
export class Vouched {
  declare getDay: () => number;
  constructor(readonly inner: Date) { delegateTo<Pick<Date, "getTime">>(this.inner); }
}
export interface Indexed extends ArrayLike<number> {}
export class Indexed { // error: unimplemented index signature
  constructor(readonly inner: number[]) { delegateTo<ArrayLike<number>>(this.inner); }
}
export const noGet = implement<{ ping(): void; readonly version: string }>({ call() {} }); // error: unimplemented no `get` handler for "version"
export const noSet = implement<{ version: string }>({ get: () => "" }); // error: unimplemented no `set` handler
