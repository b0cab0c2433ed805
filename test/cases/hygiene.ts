// Each case also runs with substitution turned off, so its expectations are those of a hook that is simply called.
import { implement, intercept, type PendingCall } from "ts-delegate-to";
import { journal, MemoryStore, note, type Store } from "./lib/store.js";

const echo = { one: (key: string) => key, many: (...keys: string[]) => keys.join("+") };

test("outer names are hidden by no parameter and no temporary", () => {
  const [key, value, result, args, target, error, call, self, done] = "abcdefghi".split("");
  let seen = "";
  const store = intercept<Store>(new MemoryStore(), {
    after: () => { seen = [key, value, result, args, target, error, call, self, done].join(""); },
    onError: () => undefined,
  });
  store.put("k", 1);
  expect(seen).to.equal("abcdefghi");
});

test("a hook's locals hide nothing from another hook", () => {
  const name = "outer", helper = () => "outer helper";
  const seen: unknown[] = [];
  class Twice {
    constructor() {
      intercept<Twice>(this, { around: (call) => { const name = "local"; const { length } = { name }.name; return [call.proceed(), name, length]; } });
      intercept<Twice>(this, { around: (call) => { const helper = () => "local helper"; seen.push(helper.name, helper()); return call.proceed(); } });
      intercept<Twice>(this, { before: () => { seen.push(name, helper()); } });
    }
    run(length: number): unknown { return length; }
  }
  expect([new Twice().run(1), seen]).to.eql([[1, "local", 5], ["helper", "local helper", "outer", "outer helper"]]);
});

test("a local does not hide the target from proceed", () => {
  const inner = echo;
  interface Front extends Pick<typeof echo, "one"> {}
  class Front { constructor() { intercept<Pick<typeof echo, "one">>(inner, { around: (call) => { const inner = "!"; return call.proceed() + inner; } }); } }
  expect(new Front().one("a")).to.equal("a!");
});

test("var, function declarations and labels stay inside their hook", () => {
  const seen: unknown[] = [];
  const view = intercept(echo, {
    before: () => { var count: number | undefined; seen.push(count, hoisted()); count = 1; function hoisted() { return "hoisted"; } },
    around: (call) => { done: for (;;) { for (;;) break done; } return call.proceed(); },
    after: () => { done: { var count: number | undefined; seen.push(count); break done; } },
  });
  expect([view.one("a"), seen]).to.eql(["a", [undefined, "hoisted", undefined]]);
});

test("return leaves only the hook, from loops, switches and try", () => {
  const log: string[] = [];
  const view = intercept(echo, {
    before: (call) => {
      for (const key of call.args) switch (key) { case "stop": return; }
      try { return log.push("try"); } finally { log.push("finally"); }
    },
    around: (call) => { try { try { return call.proceed(); } finally { if (call.args[0] === "lost") throw new Error("lost"); } } catch {} },
    after: (_, result) => { if (!result) return; log.push(result); },
  });
  expect([view.one("stop"), view.one("go"), view.one("lost"), log]).to.eql(["stop", "go", undefined, ["stop", "try", "finally", "go", "try", "finally"]]);
});

test("this is the one where the hook is written", () => {
  const seen: unknown[] = [];
  const owner = {
    make() {
      return intercept(echo, {
        before: () => { seen.push(this === owner, function (this: unknown) { return this; }.call("own")); },
        after(call) { seen.push(typeof this.before, arguments.length, call.name); },
      });
    },
  };
  owner.make().one("a");
  expect(seen).to.eql([true, "own", "function", 2, "one"]);
});

test("proceed works from nested functions, detached, and later", () => {
  const later: (() => unknown)[] = [];
  const run = (call: PendingCall<Pick<Runner, "run">>) => call.proceed();
  class Runner {
    id = "runner";
    constructor() {
      intercept<Pick<Runner, "run">>(this, { around: (call) => (function () { return call.proceed(); })() });
      intercept<Pick<Runner, "run">>(this, { around: ({ proceed }) => (later.push(proceed), proceed()) });
      intercept<Pick<Runner, "run">>(this, { around: (call) => run(call) });
    }
    run(n: number) { return this.id + n; }
  }
  expect([new Runner().run(1), later[0]!()]).to.eql(["runner1", "runner1"]);
});

test("parameters may be destructured, shadowed, defaulted and reassigned", () => {
  const seen: unknown[] = [];
  const view = intercept(echo, {
    before: ({ name: label, args: [first = "none"], ...others }) => { seen.push({ label, first }, others); },
    around: ({ name, args, proceed }) => { seen.push({ name }, [1].map((name) => name), args.length); return proceed(); },
    after: (call, result) => { result += "!"; call = { name: "one", args: [result] }; seen.push(call.args[0]); },
    finally: (call = undefined as never) => { seen.push(call.name); },
  });
  expect([view.many(), seen]).to.eql(["", [{ label: "many", first: "none" }, {}, { name: "many" }, [1], 0, "!", "many"]]);
});

test("call.args works by position, length and spread, with and without rest", () => {
  const describe = (...parts: unknown[]) => parts.join();
  const api = implement<{ none(): string; two(a: 1, b: 2): string; open(a: 1, ...more: number[]): string }>({
    call: (call) => describe(...call.args, call.args.length.toFixed(), (call.args as number[])[1], (call.args as number[])[5]),
  });
  expect([api.none(), api.two(1, 2), api.open(1), api.open(1, 7, 8)]).to.eql(["0,,", "1,2,2,2,", "1,1,,", "1,7,8,3,7,"]);
});

test("branches on the name keep their meaning", () => {
  const api = implement<{ a(): string; b(): string; setC(): string; d(): string; e(): string }>({
    call: (call) => {
      let text = "";
      if (call.name.startsWith("set")) if (text) text = "never"; else text += "set ";
      switch (call.name) {
        case "a": text += "a ";
        case "b": { if (text) break; text += "b "; break; }
        default: text += "default ";
        case "d": if (call.name !== "d" && call.name === "e") return text + "early";
      }
      call.name === "b" && (text += "and ");
      return text + (["a", "d"].includes(call.name) ? "listed" : late());
      function late() { return "late"; }
    },
  });
  expect([api.a(), api.b(), api.setC(), api.d(), api.e()]).to.eql(["a listed", "b and late", "set default late", "listed", "default early"]);
});

test("a dropped branch keeps the var that it declares", () => {
  const found = "outer";
  const api = implement<{ a(): unknown; b(): unknown }>({ call: (call) => { if (call.name === "a") { var found: string | undefined = "a"; } return found; } });
  expect([api.a(), api.b(), found]).to.eql(["a", undefined, "outer"]);
});

test("proceedWith evaluates its arguments before it reads the place", () => {
  interface Moving extends Pick<typeof echo, "one"> {}
  class Moving {
    inner = { one: (key: string) => `old ${key}` };
    constructor() { intercept<Pick<typeof echo, "one">>(this.inner, { around: (call) => [call.proceedWith(this.move())] }); }
    move() { this.inner = { one: (key) => `new ${key}` }; return "k"; }
  }
  expect(new Moving().one("a")).to.eql(["new k"]);
});

test("imports and enums work inside hooks", () => {
  const enum Level { High = 2 }
  class Noted extends MemoryStore { constructor() { super(); intercept<Store>(this, { before: (call) => note(call.name + Level.High), after: () => ({ journal }) }); } }
  new Noted().get("a");
  expect(journal).to.eql(["get2"]);
});

test("an async hook is not waited for, unless it is the result", async () => {
  const log: string[] = [];
  const view = intercept({ load: async (): Promise<string> => { log.push("load"); throw new Error("down"); } }, {
    before: async (call) => { await null; log.push(`late ${call.name}`); },
    onError: async (_, error) => { await null; return (error as Error).message; },
  });
  expect([await view.load(), log]).to.eql(["down", ["load", "late load"]]);
});

test("comments and missing semicolons in a hook change nothing", () => {
  const log: unknown[] = []
  const view = intercept(echo, {
    before: (call) => {
      log.push(call.name)
      call.args.length.toString()
      if (call.name === "many") log.push("many")
      ;[1].forEach((n) => log.push(n))
    },
    around: (call) =>
      // the result
      call.proceed(), // and nothing else
    after: (call) => log.push(typeof(call).name),
  })
  expect([view.one("a"), log]).to.eql(["a", ["one", 1, "string"]])
});

test("hooks made in a loop keep that turn's variables", () => {
  const views: { get(): number }[] = [];
  for (let turn = 0; turn < 2; turn++) views.push(implement<{ get(): number }>({ call: () => turn }));
  expect(views.map((view) => view.get())).to.eql([0, 1]);
});
