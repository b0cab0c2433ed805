// Generated code changes the meaning of none of the code around it.
import { delegateTo, implement, intercept } from "ts-delegate-to";
import { audit } from "./lib/effects.js";
import { listNames } from "./lib/loud-barrel.js";
import type { Pipe } from "pipes";
import { MemoryStore, type Store } from "./lib/store.js";

export const tag = Symbol("tag");

test("an exported symbol is a key, also in CommonJS", () => {
  class Tagged extends delegateTo<{ [tag](): string }>("inner") { inner = { [tag]: () => "t" }; }
  expect([new Tagged()[tag](), intercept(new Tagged(), { around: (call) => call.name === tag && call.proceed() })[tag]()]).to.eql(["t", "t"]);
});

test("a symbol of a built-in module that does not exist adds no import", () => {
  expect(Object.keys(delegateTo<Pipe>({ read: () => "r" } as Pipe))).to.eql(["read"]);
});

test("an import still loads its module when the code that used it is left out", () => {
  intercept({ read() {} }, { before: (call) => { if (call.name.startsWith("write")) audit(); } }).read();
  expect([listNames<{ a: 1 }>(), (globalThis as any).loaded.splice(0)]).to.eql([["a"], ["effects", "barrel"]]);
});

namespace config {
  export const limit = 10;
  export namespace target {
    export const scale = 2;
    export const service = intercept({ apply: (config: { limit: number }) => config.limit }, { around: (call) => call.proceed() + limit * scale });
  }
}

test("a parameter does not hide the namespace around a hook", () => {
  expect(config.target.service.apply({ limit: 1 })).to.equal(21);
});

test("a hook may name this before super() has returned", () => {
  class Base { constructor(readonly clock: { now(): number }) {} }
  class Timed extends Base { reads = 0; constructor() { super(intercept({ now: () => 1 }, { before: () => this.reads++ })); } }
  const timed = new Timed();
  expect([timed.clock.now(), timed.reads]).to.eql([1, 1]);
});

test("fields are still set when an erased super() would have returned", () => {
  let next = 0;
  class Ticket extends delegateTo<Pick<Date, "getTime">>("at") { at = new Date(0); id = next; constructor(public size: number) { next++; size *= 2; super(); } }
  class Stub<E> extends delegateTo("list")<Pick<E[], "length">> { list: E[] = []; id = next; constructor(public first = ++next) { super(); } }
  const [ticket, stub] = [new Ticket(2), new Stub()];
  expect([ticket.id, ticket.size, ticket.getTime(), stub.id, stub.length]).to.eql([1, 4, 0, 2, 0]);
});

test("a hook's own names hold inside super[…], and a method's arguments inside a marker", () => {
  interface Calc { one(): number; two(): number }
  class Wrapper extends delegateTo<Calc>("inner") {
    inner: Calc = { one: () => 1, two: () => 2 };
    constructor() { super(); intercept<Calc>(this, { around: (call) => super[call.name]() + 10 }); }
  }
  class Maker {
    constructor() { intercept<Maker>(this, { around: (call) => call.proceedWith(new MemoryStore("swapped")) }); }
    make(_: Store) { return delegateTo<Store>(arguments[0]).label; }
  }
  expect([new Wrapper().two(), new Maker().make(new MemoryStore())]).to.eql([12, "swapped"]);
});

test("an optional chain may start in the call", () => {
  const api = intercept({ trim: (text: string) => text }, {
    around: (call) => [call.args?.[0].trim(), call?.name.length, call?.proceed().length, call.args?.length!.toFixed()].join(),
  });
  expect(api.trim(" a")).to.equal("a,4,2,1");
});
