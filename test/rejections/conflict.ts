import { delegateTo } from "ts-delegate-to";

export class Twice {
  constructor(readonly a: Set<string>, readonly b: Map<string, number>) {
    delegateTo<Pick<Set<string>, "add" | "has">>(this.a);
    delegateTo<Pick<Map<string, number>, "get" | "has">>(this.b); // error: conflict "has"
  }
}
export class Settled {
  constructor(readonly a: Set<string>, readonly b: Map<string, number>) {
    delegateTo<Pick<Set<string>, "has">>(this.a);
    delegateTo<Pick<Map<string, number>, "has">>(this.b);
  }
  has() {}
}
class Sized { constructor(private size = 0) {} get next() { return this; } }
export class Hidden extends Sized { set = new Set(); constructor() { super(); delegateTo<{ size: number }>(this.set); } } // error: conflict inherited field "size"
export class Failure extends Error { inner = { message: "" }; constructor() { super(); delegateTo(this.inner); } } // error: conflict "message"
export class Circular extends Sized { constructor() { super(); delegateTo<Pick<Sized, "next">>(this.next); } } // error: conflict itself
const scale = 2;
export class Shadowed extends delegateTo<{ size(): string }>("inner", { wrap: (n: number) => String(n * scale) }) {
  inner = { size: () => 1 };
  scaled(scale: number) { return super.size() + scale; } // error: conflict "scale"
}
