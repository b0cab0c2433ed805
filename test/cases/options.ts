import { delegateTo, type Maybe, type Prefixed } from "ts-delegate-to";
import { MemoryStore, type Store } from "./lib/store.js";

test("names and prefix, together", () => {
  const user = { name: "n", URL: "u", greet() { return this.name; }, years: 3 };
  type Face = Prefixed<Omit<typeof user, "years">, "user"> & { age: number };
  const view = delegateTo<Face>(user, { prefix: "user", names: { age: "years" } });
  view.userName = "m";
  expect([view.userGreet(), view.userURL, view.age]).to.eql(["m", "u", 3]);
  expect(delegateTo<Face>(user as any, { prefix: "user", names: { age: "years" } }).userURL).to.equal("u");
});

test("a renamed method that returns this stays in the wrapper", () => {
  interface Tags { tag(name: string): this; readonly size: number }
  const tags = delegateTo<Tags>(new Set<string>(), { names: { tag: "add" } });
  expect(tags.tag("a").tag("b").size).to.equal(2);
});

test("flatten reads and writes flat keys, and keeps whole values whole", () => {
  const row = { id: 1, user__name: "n", user__born: new Date(0), user__address__city: "c", meta: { a: 1 } };
  interface Nested { id: number; user: { name: string; born: Date; address: { city: string } }; meta: { a: number } }
  class Model extends delegateTo<Nested>("row", { flatten: "__" }) { row = row; }
  for (const view of [delegateTo<Nested>(row, { flatten: "__" }), new Model(), delegateTo<Omit<Nested, "meta">>(row as any, { flatten: "__" })]) {
    view.user = { name: "x", born: new Date(5), address: { city: "y" } };
    view.user.address.city += "!";
    expect([view.id, view.user.name, view.user.born.getTime(), row.user__address__city]).to.eql([1, "x", 5, "y!"]);
  }
  const view = delegateTo<Nested>(row, { flatten: "__" });
  expect([view.meta === row.meta, view.user === view.user, Object.keys(new Model())]).to.eql([true, true, ["row"]]);
});

test("optional gives undefined, for a field, a path and a value", () => {
  class Field extends delegateTo<Maybe<Store>>("state.store", { optional: true }) { state?: { store: Store | null }; }
  interface Place extends Maybe<Store> {}
  class Place { state?: { store: Store | null }; constructor() { delegateTo<Maybe<Store>>(this.state?.store, { optional: true }); } }
  for (const session of [new Field(), new Place()]) {
    expect([session.get("a"), session.label, session.get.length]).to.eql([undefined, undefined, 1]);
    session.state = { store: null };
    expect(session.count).to.equal(undefined);
    session.state.store = new MemoryStore();
    expect(session.label).to.equal("memory");
  }
  const absent = delegateTo<{ label: string | undefined }>(undefined as Store | undefined, { optional: true });
  absent.label = "lost";
  expect(absent.label).to.equal(undefined);
});

test("lazy evaluates once, and again if it threw", () => {
  let tries = 0;
  const open = () => { if (++tries === 1) throw new Error("not yet"); return new Set<number>(); };
  const set = { ...delegateTo(open(), { lazy: true }) };
  expect(tries).to.equal(0);
  expect(() => set.size).to.throw("not yet");
  expect([set.add(1) === set, set.size, tries]).to.eql([true, 1, 2]);
});

test("lazy with optional remembers an absent target", () => {
  let tries = 0;
  const view = delegateTo<Maybe<Store>>((tries++, undefined as Store | undefined), { lazy: true, optional: true });
  expect([view.label, view.get("a"), tries]).to.eql([undefined, undefined, 1]);
});

test("indices, in each placement", () => {
  class Point extends delegateTo<{ [axis: number]: number }>("data", { indices: 2 }) { data = [1, 2, 3]; }
  interface Frozen extends ArrayLike<number> {}
  class Frozen { constructor(readonly data: number[]) { delegateTo<ArrayLike<number>>(data, { indices: 2 }); } }
  const point = new Point();
  point[1] = 5;
  expect([point[0], point.data, point[2], Array.from(new Frozen([7, 8]))]).to.eql([1, [1, 5, 3], undefined, [7, 8]]);
  expect(Object.getOwnPropertyDescriptor(Frozen.prototype, "0")!.set).to.equal(undefined);
});

test("wrap and unwrap convert results, properties, and optional and rest arguments", () => {
  class Raw {
    next: Raw | null = null;
    constructor(readonly n: number) {}
    plus(other?: Raw) { return new Raw(this.n + (other ? other.n : arguments.length)); }
    sum(scale: number, ...others: Raw[]) { return others.reduce((total, other) => total + other.n * scale, this.n); }
  }
  interface Nice { next: Nice | null; plus(other?: Nice): Nice; sum(scale: number, ...others: Nice[]): number }
  class Nice {
    constructor(readonly raw: Raw) {
      delegateTo<Pick<Nice, "next" | "plus" | "sum">>(raw, {
        wrap: (value: Raw) => new Nice(value),
        unwrap(result: Nice) { if (result.raw.n < 0) return new Raw(0); return result.raw; },
      });
    }
  }
  const [one, two] = [new Nice(new Raw(1)), new Nice(new Raw(2))];
  expect([one.next, one.plus(two).raw.n, one.plus().raw.n, one.plus(undefined).raw.n, one.sum(10, two, new Nice(new Raw(-1)))]).to.eql([null, 3, 1, 2, 21]);
  one.next = two;
  expect([one.raw.next === two.raw, one.next instanceof Nice]).to.eql([true, true]);
});

test("wrap may be named, and leaves other types alone", () => {
  const shout = (text: string) => ({ loud: text.toUpperCase() });
  const view = delegateTo<{ word(): { loud: string }; size(): number }>({ word: () => "hi", size: () => 2 }, { wrap: shout });
  expect([view.word(), view.size()]).to.eql([{ loud: "HI" }, 2]);
});

test("flatten copies the functions of an assigned object", () => {
  const row = { a__label: "A", a__format() { return this.a__label; }, a__onPick: () => "a", b__label: "B", b__format: () => "b", b__onPick: () => "b" };
  type Cell = { label: string; format: () => string; onPick: () => string };
  const view = delegateTo<{ a: Cell; b: Cell }>(row, { flatten: "__" });
  const format = row.a__format;
  view.a = { ...view.a, label: "Z" };
  expect([view.a.format(), row.a__format]).to.eql(["Z", format]);
  const other = delegateTo<{ a: Cell }>(row, { flatten: "__" });
  other.a.format = () => "stub";
  expect([other.a.format(), row.a__format]).to.eql(["stub", format]);
  [view.a, view.b] = [view.b, view.a];
  expect([view.a.format(), view.a.onPick(), view.b.onPick(), view.b.label]).to.eql(["b", "b", "a", "Z"]);
});

test("a wrap with a default or a rest parameter sees an absent result", () => {
  class Tune { constructor(readonly notes: string[]) {} }
  const tunes = new Map<string, string[]>();
  const views = [
    delegateTo<{ get(key: string): Tune }>(tunes, { wrap: (notes: string[] = ["c"]) => new Tune(notes) }),
    delegateTo<{ get(key: string): Tune }>(tunes as any, { wrap: (notes: string[] = ["c"]) => new Tune(notes) }),
    delegateTo<{ get(key: string): Tune }>(tunes, { wrap: (...all: (string[] | undefined)[]) => new Tune(all[0] ?? ["c"]) }),
  ];
  expect(views.map((view) => view.get("none").notes)).to.eql([["c"], ["c"], ["c"]]);
});
