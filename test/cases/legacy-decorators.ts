// needs: legacy-decorators
import { delegateTo, intercept } from "ts-delegate-to";
import { MemoryStore, type Store } from "./lib/store.js";

test("legacy decorators and their metadata stay on a wrapper and on an intercepted method", () => {
  const log: unknown[] = [];
  const reflect = Reflect as { metadata?: unknown };
  reflect.metadata = (key: string, value: unknown) => () => { if (key === "design:paramtypes") log.push(value); };
  const replaced = <C extends new (...all: any[]) => object>(base: C) => class extends base { replaced = true; };
  const method = (_: object, name: string) => { log.push(name); };
  const parameter = (_: object, __: string, position: number) => { log.push(position); };
  @replaced
  class Wrapper extends delegateTo<Store>("inner") {
    static scale = 3;
    constructor(protected inner: MemoryStore) { super(); intercept<Pick<Wrapper, "own">>(this, { around: (call) => call.proceed() * Wrapper.scale }); }
    @method own(text: string, @parameter n: number = 2): number { return text.length * n; }
  }
  delete reflect.metadata;
  const wrapper = new Wrapper(new MemoryStore());
  expect([wrapper.label, wrapper.own("ab"), "replaced" in wrapper]).to.eql(["memory", 12, true]);
  expect(log).to.eql([[String, Number], 1, "own", [MemoryStore]]);
});

test("what a legacy decorator put on an inherited method is found", () => {
  const route = (_: object, __: string, descriptor: PropertyDescriptor) => { descriptor.value.route = "/list"; };
  const controller = (_: unknown) => {};
  class Listing { @route list() { return "rows"; } }
  class Between extends Listing {}
  @controller
  class Decorated extends Between { constructor() { super(); intercept<Listing>(this, { before() {} }); } }
  class Plain extends Between { constructor() { super(); intercept<Listing>(this, { before() {} }); } }
  expect([Decorated, Plain].map(({ prototype }) => [(prototype.list as any).route, prototype.list === Listing.prototype.list])).to.eql([["/list", false], ["/list", false]]);
});
