import { delegateTo, delegateToEach } from "ts-delegate-to";

class Base { private reset() {} protected shared() {} }
export class Replacing extends Base { inner = { reset() {}, shared() {} }; constructor() { super(); delegateTo(this.inner); } } // warning: private-override of "reset" replaces

const dates = new Set([new Date()]);
export class Stored { targets = dates.values(); constructor() { delegateToEach<Pick<Date, "getTime">>(this.targets); } } // warning: one-shot-iterator "this.targets"
export class Fresh { get targets() { return dates.values(); } constructor() { delegateToEach<Pick<Date, "getTime">>(this.targets); } }
