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
