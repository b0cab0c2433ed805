// needs: decorators
import { delegateTo, intercept } from "ts-delegate-to";
import { MemoryStore, type Store } from "./lib/store.js";

test("standard decorators stay on a wrapper and on an intercepted method", () => {
  const log: string[] = [];
  const tagged = (_: unknown, context: { name?: string }) => { log.push(`class ${context.name}`); };
  const doubled = (method: (n?: number) => number, _: unknown) => function (this: unknown, n?: number) { return method.call(this, n) * 2; };
  @tagged
  class Wrapper extends delegateTo<Store>("inner") {
    accessor inner = new MemoryStore();
    constructor() { super(); intercept<Pick<Wrapper, "own">>(this, { after: (_, result) => { log.push(`after ${result}`); } }); }
    @doubled own(n = 2) { return n; }
  }
  expect([new Wrapper().label, new Wrapper().own(), log]).to.eql(["memory", 4, ["class Wrapper", "after 2"]]);
});

test("what a decorator put on an inherited method is found, and a decorated accessor is intercepted", () => {
  const routes = new WeakMap<object, string>();
  const seen: unknown[] = [];
  const route = (method: () => unknown, _: unknown) => void routes.set(method, "/list");
  const upper = (field: { get(): string }, context: { name: string }) => ({ get() { return context.name + field.get.call(this).toUpperCase(); } });
  const replaced = <C extends new (...all: any[]) => object>(base: C, _: unknown) => class extends base {};
  class Listing { @route list() { return "rows"; } }
  @replaced
  class Traced extends Listing {
    @upper accessor title = "a";
    constructor() { super(); intercept<Traced>(this, { before: (call) => { seen.push(call.name); }, onGet: (read) => { seen.push(read.name); } }); }
  }
  const traced = new Traced();
  expect([routes.get(Object.getPrototypeOf(traced.list)), traced.list(), traced.title, seen]).to.eql(["/list", "rows", "titleA", ["list", "title"]]);
});
