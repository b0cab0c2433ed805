import { delegateTo, delegateToEach } from "ts-delegate-to";

declare function open(): Date;
export class Misspelt extends delegateTo<Date>("iner") { inner = new Date(); } // error: bad-target Did you mean "inner"?
export class MisspeltPath extends delegateTo<Date>("state.dat") { state = { date: new Date() }; } // error: bad-target Did you mean "date"?
export class OnlyInT extends delegateTo<{ next: Date }>("next") {} // error: bad-target no field "next"
export class NotAName extends delegateTo<any>(open()) {} // error: bad-target string literal
export class Call { constructor() { delegateTo<Date>(open()); } } // error: bad-target `open()`
export class New { constructor() { delegateTo<Date>(new Date()); } } // error: bad-target
export class Parameter { constructor(inner: Date) { delegateTo<Date>(inner); } } // error: bad-target `inner`
export class Local { dates = [new Date()]; constructor() { const at = 0; delegateTo<Date>(this.dates[at]!); } } // error: bad-target `at`
export class Moving { at = 0; dates = [new Date()]; constructor() { delegateTo<Date>(this.dates[this.at++]!); } } // error: bad-target
export class Itself { run() {} constructor() { delegateTo(this); } } // error: bad-target itself
export class Typo { inner = new Date(); constructor() { delegateTo<Date>(this.iner); } } // error: bad-target Did you mean "inner"?
export const none = delegateTo<Date>(); // error: bad-target no target
export const once = delegateToEach<Date>(new Set<Date>().values()); // error: bad-target iterator
