import { delegateTo, intercept, type Call, type Matching } from "ts-delegate-to";
import { MemoryStore, rejection, type Store } from "./lib/store.js";

test("hooks run in order, on success and on failure", () => {
  const log: string[] = [];
  const view = intercept({ run(fail: boolean) { log.push("run"); if (fail) throw new Error("down"); return "ok"; } }, {
    finally: () => { log.push("finally"); },
    onError: (_, error) => (log.push("onError"), (error as Error).message),
    after: (_, result) => { log.push(`after ${result}`); },
    around: (call) => { log.push("in"); try { return call.proceed(); } finally { log.push("out"); } },
    before: () => { log.push("before"); },
  });
  expect([view.run(false), log.splice(0)]).to.eql(["ok", ["before", "in", "run", "out", "after ok", "finally"]]);
  expect([view.run(true), log]).to.eql(["down", ["before", "in", "run", "out", "onError", "finally"]]);
});

test("an error of before or after does not go to onError", () => {
  const log: string[] = [];
  const view = intercept({ run: (where: string) => where }, {
    before: (call) => { if (call.args[0] === "before") throw new Error("before"); },
    after: () => { throw new Error("after"); },
    onError: () => "caught",
    finally: (call) => { log.push(call.args[0]); },
  });
  expect(() => view.run("before")).to.throw("before");
  expect(() => view.run("after")).to.throw("after");
  expect(log).to.eql(["after"]);
});

test("after, onError and finally wait for a promise", async () => {
  const log: string[] = [];
  const service = {
    async load(ok: boolean) { await null; log.push("settled"); if (!ok) throw new Error("down"); return "data"; },
    early(): Promise<string> { throw new Error("at once"); },
  };
  const view = intercept(service, { after: (_, result) => { log.push(result); }, onError: () => "fallback", finally: () => { log.push("finally"); } });
  expect([await view.load(true), await view.load(false), await view.early().then((value) => value)]).to.eql(["data", "fallback", "fallback"]);
  expect(log).to.eql(["settled", "data", "finally", "settled", "finally", "finally"]);
  const failing = intercept(service, { after: () => { throw new Error("after"); }, onError: () => "caught" });
  expect(await rejection(failing.load(true))).to.have.property("message", "after");
});

test("a union with a promise is tested when run, and a thenable is handed back", async () => {
  const seen: unknown[] = [];
  const thenable: PromiseLike<number> = { then: () => { throw new Error("not to be called"); } };
  // ts-delegate-to-ignore unawaited-thenable
  const view = intercept({ either: (wait: boolean): number | Promise<number> => (wait ? Promise.resolve(2) : 1), lazy: () => thenable }, {
    after: (_, result) => { seen.push(result); },
  });
  expect([view.either(false), await view.either(true), view.lazy() === thenable]).to.eql([1, 2, true]);
  expect(seen).to.eql([1, 2, thenable]);
});

test("around may retry, skip, change the arguments, or wait", async () => {
  let tries = 0;
  const inner = { flaky() { if (++tries < 3) throw new Error("again"); return tries; }, echo: (text: string) => text };
  const robust = intercept(inner, {
    around: (call) => {
      if (call.name === "echo") return call.args[0] === "" ? "skipped" : call.proceedWith(call.args[0].trim());
      for (;;) try { return call.proceed(); } catch {}
    },
  });
  const slow = intercept({ load: async (n: number) => n }, { around: async (call) => (await call.proceed()) + (await call.proceedWith(10)) });
  expect([robust.flaky(), robust.echo(" a "), robust.echo(""), await slow.load(1)]).to.eql([3, "a", "skipped", 11]);
});

test("the call is one object for a marker's hooks, and a change to its arguments goes on", () => {
  const started = new Map<object, string>();
  const kept: Call<Pick<Store, "put">>[] = [];
  const inner = new MemoryStore();
  const view = intercept<Pick<Store, "put">>(inner, {
    before: (call) => { started.set(call, "yes"); call.args[1] *= 2; },
    after: (call) => { if (started.get(call)) kept.push(call); },
  });
  view.put("a", 2);
  expect([inner.get("a"), kept]).to.eql([4, [{ name: "put", args: ["a", 4] }]]);
});

test("stacked markers: the first written is outermost", () => {
  const log: string[] = [];
  class Traced extends delegateTo<Store>("inner") {
    constructor(protected inner: Store) {
      super();
      intercept<Store>(this, {
        around: (call) => { const mark = "outer"; log.push(mark); const result = call.proceed(); log.push(`/${mark}`); return result; },
        onGet: (read) => { log.push(`get ${read.name}`); },
        onSet: (write) => { log.push(`set ${write.name}=${write.value}`); },
      });
      intercept<Pick<Store, "get">>(this, {
        around: (call) => { const mark = "inner"; log.push(mark); try { return call.proceed() ?? -1; } finally { log.push(`/${mark}`); } },
      });
    }
  }
  const store = new Traced(new MemoryStore());
  store.label = "new";
  expect([store.get("a"), store.label]).to.eql([-1, "new"]);
  expect(log).to.eql(["set label=new", "outer", "inner", "/inner", "/outer", "get label"]);
});

test("inherited methods are chosen by a pattern", () => {
  class Dog { name = ""; setName(name: string, loud?: boolean) { this.name = name + arguments.length; return this; } bark() {} }
  class Talking extends Dog {
    said: string[] = [];
    constructor() { super(); intercept<Matching<Dog, `set${string}`>>(this, { after: (call) => { this.said.push(call.name); } }); }
  }
  const dog = new Talking();
  dog.setName("rex").bark();
  expect([dog.name, dog.said, Object.keys(dog)]).to.eql(["rex1", ["setName"], ["name", "said"]]);
});

test("a wrapper is fluent, has optional methods only where the object does, and leaves the object alone", () => {
  const log: string[] = [];
  interface Chain { step(): this; close?(): string; open?(): string }
  const inner: Chain = { step() { return this; }, close: () => "closed" };
  const view = intercept(inner, { before: (call) => { log.push(call.name); } });
  inner.step();
  expect([view.step().step() === view, view.close!(), view.open, log]).to.eql([true, "closed", undefined, ["step", "step", "close"]]);
});

test("as a statement with a place, intercept forwards with hooks", () => {
  interface Counted extends Store {}
  class Counted {
    calls = 0;
    constructor(readonly inner: Store) { intercept<Store>(inner, { before: () => { this.calls++; } }); }
  }
  const store = new Counted(new MemoryStore());
  store.put("a", 1);
  expect([store.get("a"), store.calls]).to.eql([1, 2]);
});

test("a hook that is given by name is called, and one that is computed is computed once", () => {
  const log: unknown[] = [];
  let made = 0;
  const before = (call: Call<Store>) => { log.push(call.name); };
  const makeAfter = () => (made++, (_: Call<Store>, result: unknown) => { log.push(result); });
  class Named extends MemoryStore { constructor() { super(); intercept<Store>(this, { before }); } }
  const view = intercept<Store>(new Named(), { after: makeAfter() });
  view.put("a", 1);
  view.get("a");
  expect([log, made]).to.eql([["put", undefined, "get", 1], 1]);
});
