import { delegateTo, delegateToEach } from "ts-delegate-to";

class Base { private reset() {} protected shared() {} }
export class Replacing extends Base { inner = { reset() {}, shared() {} }; constructor() { super(); delegateTo(this.inner); } } // warning: private-override of "reset" replaces

const dates = new Set([new Date()]);
export class Stored { targets = dates.values(); constructor() { delegateToEach<Pick<Date, "getTime">>(this.targets); } } // warning: one-shot-iterator "this.targets"
export class Fresh { get targets() { return dates.values(); } constructor() { delegateToEach<Pick<Date, "getTime">>(this.targets); } }
export const either = (all: Date[] | IterableIterator<Date>) => delegateToEach<Pick<Date, "getTime">>(all); // warning: one-shot-iterator "all" may be
export class Either { constructor(private all: Date[] | IterableIterator<Date>) { delegateToEach<Pick<Date, "getTime">>(this.all); } } // warning: one-shot-iterator may be
