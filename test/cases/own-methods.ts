import { intercept } from "ts-delegate-to";
import { rejection } from "./lib/store.js";

test("an own method keeps its defaults, overloads, patterns, arguments and length", () => {
  const seen: unknown[] = [];
  class Base { greet(name: string) { return `hello ${name}`; } }
  class Own extends Base {
    constructor() { super(); intercept<Own>(this, { before: (call) => { seen.push(call.args); } }); }
    defaults(a: number, b = a + 1, c?: number) { return [a, b, c]; }
    optional(a?: number) { return arguments.length + (a ?? 0); }
    patterns({ x }: { x: number }, [y] = [2], ...rest: number[]) { return x + y! + rest.length; }
    over(a: string): string;
    over(a: number, b: number): number;
    over(a: unknown, b?: number) { return b ?? a; }
    override greet(name: string) { return super.greet(name) + "!"; }
  }
  const own = new Own();
  expect([own.defaults(1), own.optional(), own.patterns({ x: 1 }), own.over("a"), own.greet("x")]).to.eql([[1, 2, undefined], 0, 3, "a", "hello x!"]);
  expect(seen).to.eql([[1], [], [{ x: 1 }], ["a"], ["x"]]);
  expect([own.optional.length, own.over.length, own.greet.length]).to.eql([1, 2, 1]);
  expect(Object.getOwnPropertyNames(Own.prototype).sort()).to.eql(["constructor", "defaults", "greet", "optional", "over", "patterns"]);
  expect(Reflect.ownKeys(own)).to.eql([]);
});

test("a method, a parameter and an outer name may be spelt alike", () => {
  const log = "outer";
  const total = "outer total";
  const seen: unknown[] = [];
  class Logger {
    constructor() { intercept<Logger>(this, { after: (call, result) => { seen.push(log, total, call.args[0], result); } }); }
    log(log: string) { return log; }
    sum(n: number) { const total = n + 1; return total; }
    bump(n: number) { n++; return n; }
  }
  const logger = new Logger();
  logger.log("inner");
  logger.sum(1);
  logger.bump(1);
  expect(seen).to.eql([log, total, "inner", "inner", log, total, 1, 2, log, total, 1, 2]);
});

test("a return in the body leaves the body, and a retry starts it afresh", () => {
  const log: unknown[] = [];
  class Finder {
    tries = 0;
    constructor() {
      intercept<Finder>(this, { after: (_, result) => { log.push(result); } });
      intercept<Pick<Finder, "flaky">>(this, { around: (call) => { for (;;) try { return call.proceed(); } catch {} } });
    }
    find(items: number[]) { for (const item of items) { if (item > 1) return item; } }
    flaky(n: number) { var seen: number | undefined; log.push(seen); seen = n++; if (this.tries++ === 0) throw new Error("again"); return n; }
  }
  const finder = new Finder();
  expect([finder.find([1, 2, 3]), finder.find([]), finder.flaky(1), log]).to.eql([2, undefined, 2, [2, undefined, undefined, undefined, 2]]);
});

test("an async method rejects, and its hooks wait", async () => {
  const log: unknown[] = [];
  class Loader {
    constructor() {
      intercept<Loader>(this, {
        before: (call) => { if (call.args[0] < 0) throw new Error("negative"); },
        after: (call, result) => { log.push(call.args.length, result); },
      });
    }
    async load(n: number, scale?: number) { await null; return n * (scale ?? 1); }
  }
  expect([await new Loader().load(2, 3), await new Loader().load(2), log]).to.eql([6, 2, [2, 6, 1, 2]]);
  expect(await rejection(new Loader().load(-1))).to.have.property("message", "negative");
});

test("a generator yields, takes values and returns", () => {
  const log: unknown[] = [];
  class Counter {
    step = 2;
    constructor() { intercept<Counter>(this, { before: (call) => { log.push(call.args); } }); }
    *count(from: number, to = 5): Generator<number, string, number> { const got = yield from; yield got + this.step + to; return "done"; }
  }
  const run = new Counter().count(1, 6);
  expect([run.next(), run.next(10), run.next(0)].map((step) => step.value)).to.eql([1, 18, "done"]);
  expect(log).to.eql([[1, 6]]);
});

test("own accessors are hooked in place", () => {
  const log: string[] = [];
  class Box {
    private held = 1;
    constructor() {
      intercept<Pick<Box, "value" | "twice">>(this, {
        onGet: ({ name }) => { log.push(name); },
        onSet: (write) => { const value = `${write.name}=${write.value}`; log.push(value); },
      });
    }
    get value() { return this.held; }
    set value(value: number) { if (value < 0) return; this.held = value; }
    get twice() { return this.held * 2; }
  }
  const box = new Box();
  box.value = 4;
  box.value = -1;
  expect([box.value, box.twice, log]).to.eql([4, 8, ["value=4", "value=-1", "value", "twice"]]);
});

test("hooks work for a call from the base constructor, and on a copy made without one", () => {
  const log: string[] = [];
  class Base { constructor() { this.init(); } init() {} }
  class Early extends Base {
    constructor() { super(); intercept(this, { before: () => { log.push("hooked"); } }); }
    override init() {}
  }
  new Early();
  Object.create(Early.prototype).init();
  expect(log).to.eql(["hooked", "hooked"]);
});
