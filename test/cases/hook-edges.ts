import { delegateTo, intercept, type Hooks } from "ts-delegate-to";
import { MemoryStore, rejection, type Store } from "./lib/store.js";

test("a hook that is undefined when run is skipped", () => {
  const { before, around, after, onError, finally: last, onGet, onSet }: Hooks<Store> = {};
  const failing = Object.assign(new MemoryStore(), { put() { throw new Error("from the target"); } });
  const debug = false as boolean;
  class InClass extends MemoryStore { hooks: Hooks<Store> = {}; constructor() { super(); intercept<Pick<Store, "get" | "put">>(this, { before, around: this.hooks.around }); } }
  const store = intercept<Store>(failing, { before, around, after, onError, finally: last, onGet, onSet });
  store.label = "new";
  expect([store.get("a"), store.label, new InClass().get("a"), intercept<Store>(failing, { before: debug ? () => {} : undefined }).get("a")]).to.eql([undefined, "new", undefined, undefined]);
  expect(() => store.put("a", 1)).to.throw("from the target");
  expect(delegateTo<{ name(): string }>({ name: () => "as it is" }, { wrap: debug ? (name: string) => name.trim() : undefined }).name()).to.equal("as it is");
});

test("finally is last, also after an async onError", async () => {
  const log: string[] = [];
  const fail = (): never => { throw new Error("at once"); };
  const api: { load(): Promise<void>; either(): Promise<void> | void; plain(): void } = { load: fail, either: fail, plain: fail };
  const hooked = intercept(api, { onError: async () => { await null; log.push("recovered"); }, finally: () => { log.push("finally"); } });
  await hooked.load();
  await hooked.either();
  await hooked.plain();
  expect(log.join()).to.equal("recovered,finally,recovered,finally,recovered,finally");
});

test("an inherited async method rejects, and always gives a promise", async () => {
  class Base { async load(n: number) { return n; } plain() { return Promise.resolve(1); } }
  class Guarded extends Base {
    constructor() { super(); intercept<Base>(this, { before: (call) => { if (call.args[0] !== 1) throw new Error("denied"); }, around: () => 7 }); }
  }
  expect([await rejection(new Guarded().load(0)), await new Guarded().load(1).then((n) => n)].map(String)).to.eql(["Error: denied", "7"]);
  expect(() => new Guarded().plain()).to.throw("denied");
});

test("an inherited optional method is hooked where the base has it", () => {
  const seen: string[] = [];
  class Base { kind = "base"; close?() { return this.kind; } open?(): string; }
  class Traced extends Base { constructor() { super(); intercept<Pick<Base, "close" | "open">>(this, { before: (call) => { seen.push(call.name); } }); } }
  const traced = new Traced();
  expect([traced.close!(), traced.close === traced.close, traced.open, seen]).to.eql(["base", true, undefined, ["close"]]);
});

class Reply<V> implements PromiseLike<V> {
  constructor(private outcome: () => V) {}
  status() { return 200; }
  then<A = V, B = never>(yes?: ((value: V) => A | PromiseLike<A>) | null, no?: ((error: any) => B | PromiseLike<B>) | null): PromiseLike<A | B> {
    return Promise.resolve().then(this.outcome).then(yes, no);
  }
}
const client = {
  load: (fails: boolean) => new Reply(() => { if (fails) throw new Error("500"); return 7; }),
  untyped: (): unknown => new Reply(() => 8),
  plain: async (): Promise<number> => { throw new Error("down"); },
};

test("with wait, hooks see how a thenable ends, and the caller keeps it", async () => {
  const log: unknown[] = [];
  const traced = intercept(client, {
    after: (_, result) => { log.push(result); },
    onError: (call, error) => { log.push(String(error)); if (call.name === "load") throw error; return 0; },
    finally: () => { log.push("finally"); },
  }, { wait: true });
  const reply = traced.load(false);
  expect([log.length, reply.status(), await reply, log.splice(0)]).to.eql([0, 200, 7, [7, "finally"]]);
  expect([await traced.load(true).then(null, String), log.splice(0)]).to.eql(["Error: 500", ["Error: 500", "finally"]]);
  expect([await traced.untyped(), await traced.plain(), log]).to.eql([8, 0, [8, "finally", "Error: down", "finally"]]);
});

test("with wait, finally follows an async onError, and without it runs at once", async () => {
  const log: string[] = [];
  await new Promise<void>((resolve) => {
    intercept<Pick<typeof client, "load">>(client, {
      onError: (async () => { await null; log.push("onError"); throw new Error("dropped"); }) as () => never,
      finally: () => { log.push("finally"); resolve(); },
    }, { wait: true }).load(true);
  });
  intercept(client, { finally: () => { log.push("at once"); } }, { wait: false }).load(false);
  expect(log).to.eql(["onError", "finally", "at once"]);
});

test("a fallback for an argument that a member lacks keeps its meaning", () => {
  const seen: unknown[] = [];
  const owner = { who(this: unknown) { return this === owner; } };
  intercept({ get(_: string) {}, post(_: string, __: () => boolean) {} }, {
    before(call) {
      const options = () => call.args[1] ?? { retries: 3 };
      call.args[1] ?? { note: () => seen.push("none") }.note();
      seen.push(options(), (call.args[1] ?? owner.who)(), (call.name === "get" ? owner.who : owner.who)());
    },
  }).get("a");
  expect(seen).to.eql(["none", { retries: 3 }, false, false]);
});

test("finally waits for a promise that onError hands on", async () => {
  const log: string[] = [];
  const report = async () => { await 0; log.push("reported"); };
  const disk = { save(): void { throw new Error("full"); } };
  await intercept(disk, { onError: () => report(), finally: () => void log.push("finally") }).save();
  expect(log).to.eql(["reported", "finally"]);
});

test("under wait, a promise with members is the caller's even where the type does not tell", async () => {
  const job = Object.assign(Promise.resolve(7), { cancel() {} });
  let seen;
  const view = intercept({ run: <T>(make: () => T) => make() }, { after: (_, result) => void (seen = result) }, { wait: true });
  expect(view.run(() => job)).to.equal(job);
  await job;
  expect(seen).to.equal(7);
});
