import { delegateTo, delegateToEach, implement, intercept, type Prefixed } from "ts-delegate-to";
import type { Store } from "./lib/store.js";

test("a protected member that the class's body uses is forwarded", () => {
  class Repo { protected table = "users"; protected unused = 1; protected quote(name: string) { return `${this.table}.${name}`; } protected limit = 5; protected forHeirs = 6; find() {} }
  class Cached extends delegateTo<Repo>("inner") {
    inner = new Repo();
    key() { const { limit } = this; this.table += "!"; return [this.table, super.quote("id"), limit]; }
  }
  class Heir extends Cached { more() { return this.forHeirs; } }
  expect([new Cached().key(), new Heir().more(), "unused" in Cached.prototype]).to.eql([["users!", "users!.id", 5], 6, false]);
});

test("a spread of a class type has its methods and accessors", () => {
  class Shelf { take(key: string) { return 1; } put() {} get count() { return 0; } }
  const shelf = { ...delegateTo(new Shelf()), put() {} };
  expect([shelf.take("a"), shelf.count]).to.eql([1, 0]);
});

test("a promise of this gives the wrapper, and any other value as it is", async () => {
  class Link {
    async open(): Promise<this> { return this; }
    async inferred() { return this; }
    async fork(): Promise<Link> { return new Link(); }
    maybe(wait: boolean): this | Promise<this> { return wait ? Promise.resolve(this) : this; }
  }
  class Wrapper extends delegateTo<Link>("link") { link = new Link(); }
  for (const link of [intercept(new Link(), { after() {} }), new Wrapper()] as Link[]) {
    const results = [await link.open(), await link.inferred(), await link.maybe(true), link.maybe(false), await link.fork()];
    expect(results.map((each) => each === link)).to.eql([true, true, true, true, false]);
  }
});

test("a fluent call stays in the wrapper only if its members reach the same target", () => {
  class Lines { items: string[] = []; add(line: string): Lines { this.items.push(line); return this; } }
  type Footer = Prefixed<Pick<Lines, "add">, "footer">;
  interface Page extends Lines, Footer {}
  class Page { body = new Lines(); footer = new Lines(); constructor() { delegateTo<Lines>(this.body); delegateTo<Footer>(this.footer, { prefix: "footer" }); } }
  const page = new Page();
  page.footerAdd("a").add("b");
  expect([page.add("c") === page, page.body.items, page.footer.items]).to.eql([true, ["c"], ["a", "b"]]);

  const [one, other] = [new Lines(), new Lines()];
  const same = { ...delegateTo<Pick<Lines, "add">>(one), ...delegateTo<Pick<Lines, "items">>(one) };
  const split = { ...delegateTo<Pick<Lines, "add">>(one), ...delegateTo<Pick<Lines, "items">>(other) };
  expect([same.add("a") === same, split.add("a") === one]).to.eql([true, true]);
});

test("delegateToEach joins promises if any part of a union gives one", async () => {
  const done: string[] = [];
  class Remote { url = ""; async flush() { await null; await null; await null; done.push("remote"); } async size() { return 1; } }
  class Local { path = ""; flush() { done.push("local"); } size() { return 2; } }
  await delegateToEach([new Remote(), new Local()]).flush();
  expect([done, await delegateToEach([new Local(), new Remote()]).size()]).to.eql([["local", "remote"], [2, 1]]);
});

test("a collection may have a next of its own", () => {
  class Playlist { at = 0; next() { this.at++; } [Symbol.iterator]() { return [{ title: () => "a" }][Symbol.iterator](); } }
  expect(delegateToEach<{ title(): string }>(new Playlist()).title()).to.eql(["a"]);
});

test("wrap sees an absent value only if its parameter allows one", () => {
  class Cell { constructor(readonly n: unknown) {} }
  const strict = delegateTo<{ [at: number]: Cell }>([1], { indices: 2, wrap: (n: number) => new Cell(n) });
  const lenient = delegateTo<{ [at: number]: Cell }>([1], { indices: 2, wrap: (n: number | undefined) => new Cell(n ?? "none") });
  const untyped = delegateTo<{ find(): Cell }>({ find: () => null } as any, { wrap: (n: number | undefined) => new Cell(n) });
  expect([strict[0]!.n, strict[1], lenient[1]!.n, untyped.find()]).to.eql([1, undefined, "none", null]);
});

test("assigning a flattened object copies values, so a swap works", () => {
  interface Trip { from: { city: string; at: { x: number } }; to: { city: string; at: { x: number } } }
  const rowOf = () => ({ from_city: "A", from_at_x: 1, to_city: "B", to_at_x: 2 });
  class Model extends delegateTo<Trip>("row", { flatten: "_" }) { constructor(public row: ReturnType<typeof rowOf>) { super(); } }
  for (const make of [(row: ReturnType<typeof rowOf>): Trip => delegateTo<Trip>(row, { flatten: "_" }), (row: ReturnType<typeof rowOf>) => new Model(row)]) {
    const row = rowOf();
    const trip = make(row);
    const old = trip.from.at;
    [trip.from, trip.to] = [trip.to, trip.from];
    expect([row, old.x, trip.from.at.x, trip.from === trip.from]).to.eql([{ from_city: "B", from_at_x: 2, to_city: "A", to_at_x: 1 }, 1, 2, true]);
    [trip.from.at, trip.to.at] = [trip.to.at, trip.from.at];
    trip.from.at.x += 10;
    expect([row.from_at_x, row.to_at_x]).to.eql([11, 2]);
  }
});

test("a position is not flattened", () => {
  expect(delegateTo<{ [at: number]: { x: number } }>([{ x: 1 }], { indices: 1, flatten: "_" })[0]).to.eql({ x: 1 });
});

test("members come in the order of their declarations, and those with none are sorted", () => {
  interface Entity { version: number }
  interface User extends Entity { id: number; email: string; name: string; password: string }
  const keysOf = Object.keys, untyped: any = {};
  expect(keysOf(delegateTo<Pick<User, "name" | "id" | "email">>(untyped))).to.eql(["id", "email", "name"]);
  expect(keysOf(delegateTo<Omit<Store & User, "password" | "put">>(untyped))).to.eql(["version", "id", "email", "name", "get", "count", "label"]);
  expect(keysOf(delegateTo<Record<"name" | "zone" | "area", 1> & Entity>(untyped))).to.eql(["version", "area", "name", "zone"]);
  expect(keysOf(delegateTo<Prefixed<Pick<User, "id" | "email">, "my">>(untyped, { prefix: "my" }))).to.eql(["myEmail", "myId"]);
});

test("a numeric or enum name is a number", () => {
  enum Level { Low, High, Below = -1 }
  interface Written { 1.5(): unknown; "2"(): unknown; [Level.High](): unknown }
  const mapped = implement<Readonly<Record<200 | 404 | "500", () => unknown>>>({ call: (call) => (call.name === 404 ? "missing" : call.name) });
  const levels = implement<Record<Level, () => unknown>>({ call: (call) => call.name });
  const written = implement<Written>({ call: (call) => call.name });
  expect([mapped[404](), mapped[200](), mapped[500](), levels[Level.Low](), levels[Level.Below]()]).to.eql(["missing", 200, "500", 0, -1]);
  expect([written[1.5](), written[2](), written[Level.High]()]).to.eql([1.5, "2", 1]);
});
