import { delegateTo, membersOf, methodsOf } from "ts-delegate-to";
import { MemoryStore, rejection, type Store } from "./lib/store.js";

test("a readonly member has no setter, however it came to be readonly", () => {
  class Getter { get only() { return 1; } both = 2; }
  type Thawed = { -readonly [K in "count"]: Store[K] };
  const setters = (object: object) => Object.keys(object).filter((name) => Object.getOwnPropertyDescriptor(object, name)!.set);
  expect(setters(delegateTo<Store>(new MemoryStore()))).to.eql(["label"]);
  expect(setters(delegateTo<Readonly<Store>>(new MemoryStore()))).to.eql([]);
  expect(setters(delegateTo<Thawed>(new MemoryStore()))).to.eql(["count"]);
  expect(setters(delegateTo(new Getter()))).to.eql(["both"]);
});

test("only public instance members are forwarded, and of a union those of the target's part", () => {
  class Guarded { static make() {} private secret = 1; protected shared() {} open() { return this.secret; } }
  expect(Object.keys(delegateTo(new Guarded()))).to.eql(["open"]);
  expect(Object.keys(delegateTo<{ a: 1; b: 2 } | { a: 3; c: 4 }>({ a: 1, b: 2 }))).to.eql(["a", "b"]);
  expect(Object.keys(delegateTo<{ constructor: unknown; __proto__: unknown; x: 1 }>(JSON.parse("{}")))).to.eql(["x"]);
});

test("exactly what was passed goes on", () => {
  interface Open { optional(a: number, b?: number): number; rest(...all: number[]): number; over(a: string): number; over(a: number, b: number): number }
  const count = (...all: unknown[]) => all.length;
  const view = delegateTo<Open>({ optional: count, rest: count, over: count });
  expect([view.optional(1), view.optional(1, undefined), view.rest(), view.rest(1, 2, 3), view.over("a"), view.over(1, 2)]).to.eql([1, 2, 0, 3, 1, 2]);
  expect([view.optional.length, view.rest.length, view.over.length]).to.eql([1, 0, 1]);
});

test("a tuple of parameters, a default and a this parameter count as they should", () => {
  class Shapes {
    tuple(...all: [a: number, b: string, c?: boolean]) { return all.length; }
    early(a = 1, b: number) { return a + b; }
    bound(this: Shapes, { x }: { x: number }, [y]: number[]) { return x + y!; }
  }
  const view = delegateTo(new Shapes());
  expect([view.tuple.length, view.early.length, view.bound.length]).to.eql([2, 2, 2]);
  expect([view.tuple(1, "a"), view.early(undefined, 2), view.bound({ x: 1 }, [2])]).to.eql([2, 3, 3]);
});

test("a fluent call stays in a wrapper that can stand in for the result", () => {
  class Whole extends delegateTo<Map<string, number>>("map") { map = new Map<string, number>(); }
  class Part extends delegateTo<Pick<Map<string, number>, "set">>("map") { map = new Map<string, number>(); }
  class Filled extends delegateTo<Omit<Map<string, number>, "get">>("map") { map = new Map<string, number>(); get() { return 0; } }
  const [whole, part, filled] = [new Whole(), new Part(), new Filled()];
  expect([whole.set("a", 1) === whole, part.set("a", 1) === part.map, (filled.set("a", 1) as unknown) === filled]).to.eql([true, true, true]);
});

test("a wrapper without positions does not stand in for an array", () => {
  class List extends delegateTo<number[]>("items") { items = [2, 1]; }
  expect(new List().sort()[0]).to.equal(1);
});

test("a result that is typed by name, or may be absent, is fluent too", () => {
  interface Chain { step(): Chain; maybe(stop: boolean): this | undefined; raw(): object }
  const chain: Chain = { step: () => chain, maybe: (stop) => (stop ? undefined : chain), raw: () => chain };
  const view = delegateTo(chain);
  expect([view.step() === view, view.maybe(false) === view, view.maybe(true), view.raw() === chain]).to.eql([true, true, undefined, true]);
});

test("an optional method is there exactly when the target has it", () => {
  interface Source { close?(code: number): string }
  class Wrapper extends delegateTo<Source>("inner") { constructor(public inner: Source) { super(); } }
  const closable = { name: "file", close(code: number) { return this.name + code; } };
  const { close } = new Wrapper(closable);
  expect([new Wrapper({}).close, close!(1), close!.length]).to.eql([undefined, "file1", 1]);
  expect(delegateTo<Partial<Store>>(new MemoryStore()).get?.("a")).to.equal(undefined);
});

test("a slot, a class and a function with members are properties", () => {
  const tagged = Object.assign(() => 1, { tag: "t" });
  const inner = { onmessage: null as (() => void) | null, Maker: MemoryStore, tagged };
  const view = delegateTo(inner);
  view.onmessage = tagged;
  expect([inner.onmessage === tagged, new view.Maker().label, view.tagged.tag]).to.eql([true, "memory", "t"]);
});

test("any string is a name, of a member and of a parameter", () => {
  interface Odd {
    get(target: number, result: number, wrapper: number, exports: number, store_1: number): number;
    static(): string; "": string; "a b"(): string; '"]);throw 1;//\u2028`${x}`': string; 0: string; 1.5: string; größe: number; __private: number; "#hash": number;
  }
  const odd: Odd = {
    get: (...all) => all.length, static: () => "static", "": "empty", "a b": () => "spaced", '"]);throw 1;//\u2028`${x}`': "text",
    0: "zero", 1.5: "half", größe: 3, __private: 4, "#hash": 5,
  };
  class Wrapper extends delegateTo<Odd>("inner") { inner = odd; }
  for (const view of [new Wrapper(), delegateTo(odd)]) {
    expect([view.get(1, 2, 3, 4, 5), view.static(), view[""], view["a b"](), view['"]);throw 1;//\u2028`${x}`']]).to.eql([5, "static", "empty", "spaced", "text"]);
    expect([view[0], view[1.5], view.größe, view.__private, view["#hash"]]).to.eql(["zero", "half", 3, 4, 5]);
  }
});

test("promises and errors pass through untouched", async () => {
  const error = new RangeError("from the target");
  const promise = Promise.reject(error);
  const view = delegateTo({ load: () => promise, fail(): void { throw error; } });
  expect(view.load()).to.equal(promise);
  expect(await rejection(promise)).to.equal(error);
  expect(() => view.fail()).to.throw(error);
});

test("a tuple's positions need no option", () => {
  const pair: [string, number] = ["a", 1];
  const view = delegateTo(pair);
  view[1] = 2;
  expect([view[0], pair[1], view.length]).to.eql(["a", 2, 2]);
});

test("a generic wrapper forwards the members that it names", () => {
  class Keyed<S extends Store> extends delegateTo<Pick<Store, "label">>("inner") { constructor(readonly inner: S) { super(); } }
  const pick = <S extends Store>(store: S) => delegateTo<Pick<S, "get">>(store as any);
  expect([new Keyed(new MemoryStore("k")).label, pick(new MemoryStore()).get("a")]).to.eql(["k", undefined]);
});

test("membersOf and methodsOf are sorted array literals", () => {
  interface Mixed { b(): void; a: number; C: () => void; slot: (() => void) | null; [Symbol.iterator](): void }
  expect(membersOf<Mixed>()).to.eql(["C", "a", "b", "slot"]);
  expect(methodsOf<Mixed>().map((name) => name.toUpperCase())).to.eql(["C", "B"]);
});
