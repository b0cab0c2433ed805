import { delegateTo, type Named } from "ts-delegate-to";
import { MemoryStore, sharedStore, type Store } from "./lib/store.js";

test("a constructor statement puts members on the prototype, and own members win", () => {
  interface Doubling extends Store {}
  class Doubling {
    constructor(private inner: Store) { delegateTo<Store>(this.inner); }
    put(key: string, value: number) { this.inner.put(key, value * 2); }
  }
  const store = new Doubling(new MemoryStore());
  store.put("a", 2);
  expect([store.get("a"), store.count, Object.keys(store)]).to.eql([4, 1, ["inner"]]);
  expect(Object.getOwnPropertyNames(Doubling.prototype).sort()).to.eql(["constructor", "count", "get", "label", "put"]);
});

test("a parameter property stands for its field, as the root and as an index", () => {
  interface Cursor extends Store {}
  class Cursor { constructor(public stores: Store[], public at: number) { delegateTo(stores[at]!); } }
  const cursor = new Cursor([new MemoryStore("a"), new MemoryStore("b")], 0);
  cursor.at = 1;
  expect(cursor.label).to.equal("b");
  cursor.stores = [sharedStore, sharedStore];
  expect(cursor.label).to.equal("shared");
});

test("the place is read once at each access and never at construction", () => {
  let reads = 0;
  const set = new Set<number>();
  interface Counting extends Set<number> {}
  class Counting {
    constructor() { delegateTo<Set<number>>(this.inner); }
    get inner() { reads++; return set; }
  }
  const counting = new Counting();
  expect(reads).to.equal(0);
  counting.add(1);
  expect([counting.size, reads]).to.eql([1, 2]);
});

test("an import that is used only as a target survives", () => {
  interface Shared extends Store {}
  class Shared { constructor() { delegateTo<Store>(sharedStore); } }
  expect(new Shared().label).to.equal("shared");
});

test("a parameter never hides the name of the target", () => {
  const key = new MemoryStore();
  interface ByKey extends Store {}
  class ByKey { constructor() { delegateTo<Store>(key); } }
  new ByKey().put("a", 1);
  expect(key.get("a")).to.equal(1);
});

test("several markers, with a base class whose method is overridden", () => {
  class Base { has(_: string) { return false; } kind() { return "base"; } }
  interface Bag<E> extends Named<Pick<E[], "push" | "length">> {}
  class Bag<E> extends Base {
    items: E[] = [];
    tags = new Set(["new"]);
    constructor() {
      super();
      delegateTo<Pick<E[], "push" | "length">>(this.items);
      delegateTo<Pick<Set<string>, "has">>(this.tags);
    }
  }
  const bag = new Bag<number>();
  expect([bag.push(1, 2), bag.length, bag.has("new"), bag.kind()]).to.eql([2, 2, true, "base"]);
});

test("a wrapper can extend a wrapper whose T has fields", () => {
  class First extends delegateTo<MemoryStore>("inner") { inner = new MemoryStore("first"); }
  class Second extends First {
    other = new MemoryStore("second");
    constructor() { super(); delegateTo<Pick<Store, "label">>(this.other); }
  }
  expect([new First().label, new Second().label]).to.eql(["first", "second"]);
});

test("an extends clause is erased, in a declaration and in an expression", () => {
  class Declared extends delegateTo<Store>("inner") implements Store {
    extra = this.constructor.length;
    constructor(protected inner: Store) { super(); }
  }
  const Anonymous = class extends delegateTo<Pick<Store, "label">>("state.store") { state = { store: new MemoryStore("deep") }; };
  expect(Object.getPrototypeOf(Declared.prototype)).to.equal(Object.prototype);
  expect([new Declared(new MemoryStore()).label, new Declared(sharedStore).extra, new Anonymous().label]).to.eql(["memory", 1, "deep"]);
});

test("an abstract member, an accessor and a field all win", () => {
  abstract class Partial extends delegateTo<Store>("inner") {
    inner = new MemoryStore();
    override get label() { return "mine"; }
    abstract override get(key: string): number | undefined;
    override count = 9;
  }
  expect(Object.getOwnPropertyNames(Partial.prototype).sort()).to.eql(["constructor", "label", "put"]);
});

test("an expression evaluates its target once, and each evaluation keeps its own", () => {
  let made = 0;
  const views = ["a", "b"].map((label) => delegateTo<Store>((made++, new MemoryStore(label))));
  const { put, get } = views[0]!;
  put("k", 1);
  expect([made, get("k"), views[1]!.get("k"), views.map((view) => view.label)]).to.eql([2, 1, undefined, ["a", "b"]]);
  expect(Object.keys(views[0]!).sort()).to.eql(["count", "get", "label", "put"]);
});

test("a target may await, and markers may nest", async () => {
  const view = delegateTo<Pick<Store, "label">>(delegateTo<Store>(await Promise.resolve(new MemoryStore("late"))));
  expect(view.label).to.equal("late");
});

test("a spread keeps accessors live, and later keys win", () => {
  const inner = new MemoryStore();
  const earlier = { put: () => { throw new Error("hidden"); }, note: "kept" };
  const store = { ...earlier, ...delegateTo<Store>(inner), get: () => 0, ...{ more: 1 } };
  store.put("a", 5);
  store.label = "renamed";
  expect([store.get(), store.count, inner.label, store.note, store.more]).to.eql([0, 1, "renamed", "kept", 1]);
});

test("a spread keeps the order of evaluation, also across an await", async () => {
  const log: string[] = [];
  const step = <V>(name: string, value: V) => (log.push(name), value);
  const whole = {
    first: step("first", 1),
    ...delegateTo<Pick<Store, "label">>(step("a", new MemoryStore("a"))),
    [step("key", "computed")]: await step("awaited", 2),
    ...delegateTo<Pick<Store, "label" | "count">>(step("b", new MemoryStore("b"))),
    last: step("last", 3),
  };
  expect(log).to.eql(["first", "a", "key", "awaited", "b", "last"]);
  expect({ ...whole }).to.eql({ first: 1, computed: 2, label: "b", count: 0, last: 3 });
});

test("a later getter in a spread leaves no forwarding setter behind", () => {
  const view = { ...delegateTo<Store>(new MemoryStore()), get label() { return "mine"; } };
  expect(Object.getOwnPropertyDescriptor(view, "label")!.set).to.equal(undefined);
});

test("the written properties of a spread keep their names, this and arguments", () => {
  const target = "outer", wrapper = "outer too";
  function make(this: { id: number }, _: string) {
    return { ...delegateTo<Set<number>>(new Set()), seen: [target, wrapper], id: this.id, first: arguments[0] };
  }
  const made = make.call({ id: 4 }, "one");
  expect([made.seen, made.id, made.first, made.add(1) === made]).to.eql([["outer", "outer too"], 4, "one", true]);
});

test("code without semicolons is not joined", () => {
  const seen: unknown[] = []
  class Bare extends delegateTo<Iterable<number>>("list") {
    constructor() {
      super()
      seen.push(1)
      delegateTo<Pick<number[], "join">>(this.list)
      ;[2].forEach((value) => seen.push(value))
    }
    list = [3]
  }
  new Bare()
  delegateTo<Pick<unknown[], "push">>(seen).push(4)
  expect(seen).to.eql([1, 2, 4])
});

test("a mixin's class expression takes markers", () => {
  function labelled<Base extends new (...all: any[]) => object>(base: Base) {
    return class extends base {
      store = new MemoryStore();
      constructor(...all: any[]) { super(...all); delegateTo<Pick<Store, "label">>(this.store); }
    };
  }
  expect(new (labelled(class {}))()).to.have.property("label", "memory");
});

test("a conditional spread of methods is an expression like any other", () => {
  const make = (on: boolean) => ({ ...(on && delegateTo<Pick<Store, "get">>(sharedStore)) });
  expect([Object.keys(make(true)), Object.keys(make(false))]).to.eql([["get"], []]);
});
