// needs: es2015
import { delegateTo, intercept } from "ts-delegate-to";
import { MemoryStore, type Store } from "./lib/store.js";

test("super in a literal that spreads markers starts from the literal's prototype", () => {
  const base = { name: "base", hi() { return `${this.name} says hi`; } };
  const early = { __proto__: base, ...delegateTo<Store>(new MemoryStore()), ...{ name: "early" }, hi(): string { return super.hi() + "!"; } };
  const late = { ...delegateTo<Store>(new MemoryStore()), ...{ z: 1 }, __proto__: base, rename(): string { super.name = "late"; return super["name"]; } };
  expect([early.hi(), late.rename(), (late as any).hi(), base.name]).to.eql(["early says hi!", "base", "late says hi", "base"]);
  Object.setPrototypeOf(early, { hi: () => "changed" });
  expect(early.hi()).to.equal("changed!");
});

test("members without semicolons are not joined when override is erased", () => {
  interface Bag { items(): Iterable<number>; [Symbol.iterator](): Iterator<number>; in(): number }
  class Doubled extends delegateTo<Bag>("inner") {
    inner: Bag = { items: () => [1, 2], [Symbol.iterator]: () => [3].values(), in: () => 4 }
    override *items() { for (const n of super.items()) yield n * 2 }
    first = 1
    override [Symbol.iterator]() { return super[Symbol.iterator]() }
    second = 2
    override in() { return super.in() }
  }
  expect([...new Doubled().items(), ...new Doubled(), new Doubled().in()]).to.eql([2, 4, 3, 4])
});

test("a class that extends the wrapper of a class has its own methods", () => {
  class Thing { size = 2; }
  const Wrapped = delegateTo(Thing);
  class Heir extends Wrapped { twice() { return this.size * 2; } }
  expect([new Heir().twice(), new Heir() instanceof Thing, new Thing() instanceof Heir]).to.eql([4, true, false]);
});

test("what was put on a method of a mixin's base is still found", () => {
  class Listing { list() { return "rows"; } }
  Object.assign(Listing.prototype.list, { route: "/list" });
  const traced = <Base extends new (...all: any[]) => Listing>(base: Base) =>
    class extends base { constructor(...all: any[]) { super(...all); intercept<Listing>(this, { before() {} }); } };
  const { list } = new (traced(traced(Listing)))();
  expect([(list as any).route, list === Listing.prototype.list, list.length]).to.eql(["/list", false, 0]);
});
