import { delegateTo, delegateToEach, implement, intercept, type Maybe, type Prefixed } from "ts-delegate-to";

interface Sink { write(): string; flush?(code?: number): string; reset?: () => number }
class Disk implements Sink {
  private total = 5;
  write() { return "written"; }
  flush() { return `flushed ${this.total}`; }
  reset() { return (this.total = 0); }
}
class Buffered extends delegateTo<Sink>("sink") { constructor(public sink: Sink) { super(); } }
const wrappersOf = (sink: () => Sink): Sink[] => [new Buffered(sink()), delegateTo(sink()), intercept(sink(), { before() {} }), delegateTo<Sink>(sink(), { lazy: true })];

test("an optional method or function runs on the target, and reads as one function", () => {
  for (const wrapper of wrappersOf(() => new Disk())) {
    expect([wrapper.flush === wrapper.flush, wrapper.reset === wrapper.reset, wrapper.flush!.name]).to.eql([true, true, "flush"]);
    expect([wrapper.flush!(), wrapper.reset?.(), wrapper.flush!()]).to.eql(["flushed 5", 0, "flushed 0"]);
  }
  for (const wrapper of wrappersOf(() => ({ write: () => "" }))) expect([wrapper.flush, wrapper.reset]).to.eql([undefined, undefined]);
});

test("an optional method can be bound, saved, replaced and restored", () => {
  let disk: Disk;
  for (const make of [() => new Buffered(disk), () => intercept<Sink>(disk, { before() {} })] as (() => Sink)[]) {
    disk = new Disk();
    const wrapper = make();
    const saved = wrapper.flush!;
    wrapper.flush = () => `spied ${saved()}`;
    expect([wrapper.flush(), disk.flush()]).to.eql(["spied flushed 5", "spied flushed 5"]);
    wrapper.flush = saved;
    expect([wrapper.flush === saved, disk.flush === Disk.prototype.flush]).to.eql([true, true]);
    wrapper.flush = wrapper.flush.bind(wrapper);
    expect(wrapper.flush()).to.equal("flushed 5");
    wrapper.flush = undefined;
    expect([wrapper.flush, disk.flush]).to.eql([undefined, undefined]);
  }
});

test("an optional method follows a re-pointed target, keeps instances apart, and adds no key", () => {
  const [first, second] = [new Buffered(new Disk()), new Buffered(new Disk())];
  const old = first.flush!;
  first.reset!();
  expect([first.flush!(), second.flush!()]).to.eql(["flushed 0", "flushed 5"]);
  first.sink = new Disk();
  expect([first.flush!(), old(), Reflect.ownKeys(first)]).to.eql(["flushed 5", "flushed 0", ["sink"]]);
});

test("an optional method of an absent target is absent", () => {
  class Session extends delegateTo<Maybe<Sink>>("sink", { optional: true }) { sink?: Sink; }
  const session = new Session();
  expect(session.flush).to.equal(undefined);
  session.sink = new Disk();
  expect(session.flush!()).to.equal("flushed 5");
});

test("a callback is written to the target, and reads back as it was assigned", () => {
  class Feed { name = "feed"; onItem: (item: string) => string = function (this: Feed) { return this.name; }; online: () => void = () => {}; push(item: string) { return this.onItem(item); } }
  class Relay extends delegateTo<Pick<Feed, "onItem" | "push">>("feed") { feed = new Feed(); }
  for (const wrapper of [delegateTo<Pick<Feed, "onItem" | "push">>(new Feed()), new Relay()]) {
    const shout = (item: string) => item.toUpperCase();
    expect(wrapper.onItem("")).to.equal("feed");
    wrapper.onItem = shout;
    expect([wrapper.push("a"), wrapper.onItem === shout]).to.eql(["A", true]);
  }
  const seen: string[] = [];
  const hooked = intercept(new Feed(), { before: (call) => { seen.push(call.name); } });
  hooked.onItem = (item) => `${item}!`;
  expect([hooked.push("a"), hooked.onItem("b"), seen, Object.getOwnPropertyDescriptor(hooked, "online")!.set]).to.eql(["a!", "b!", ["push", "onItem"], undefined]);
});

test("a function with members is a call behind hooks, and keeps its members", () => {
  const erase = Object.assign(function (this: { root: string }, path: string) { return this.root + path; }, { dryRun: true, runs: 0, count() { return ++this.runs; } });
  const target = { root: "/", erase };
  Object.assign(erase, { unlisted: 7 });
  const guarded = intercept(target, { before: (call) => { if (call.name === "erase" && call.args[0] === "etc") throw new Error("refused"); } });
  expect(() => guarded.erase("etc")).to.throw("refused");
  guarded.erase.dryRun = false;
  expect([guarded.erase("tmp"), guarded.erase === guarded.erase, erase.dryRun, guarded.erase.count(), erase.runs, (guarded.erase as any).unlisted]).to.eql(["/tmp", true, false, 1, 1, 7]);
  expect([delegateTo(target).erase === erase, intercept(target, { onGet() {} }).erase === erase]).to.eql([true, true]);
});

test("a hooked function may have a member named call, and may be a class too", () => {
  const seen: string[] = [];
  const api = { send: Object.assign((n: number) => n + 1, { call: () => "member" }), Date };
  const hooked = intercept(api, { before: (call) => { seen.push(call.name); } });
  expect([hooked.send(1), hooked.send.call(), typeof hooked.Date(), new hooked.Date(5).getTime(), new Date() instanceof hooked.Date, hooked.Date.UTC(1970, 0), seen]).to.eql([2, "member", "string", 5, true, 0, ["send", "Date", "Date"]]);
});

test("delegateToEach calls an optional function where it is there, and a function with members", () => {
  const tag = Object.assign(() => "tagged", { extra: 1 });
  const all = delegateToEach<Sink & { tag: typeof tag }>([Object.assign(new Disk(), { tag }), { write: () => "", tag }]);
  expect([all.flush(), all.reset(), all.tag()]).to.eql([["flushed 5", undefined], [0, undefined], ["tagged", "tagged"]]);
});

test("implement sends an optional function to call, or without call to get", () => {
  interface Job { readonly cancel?: () => string; readonly retry: (() => string) & { times: number } }
  const retry = Object.assign(() => "from get", { times: 2 });
  const got = implement<Job>({ get: () => retry });
  expect([got.cancel!(), got.retry.times, implement<Pick<Job, "cancel">>({ call: (call) => call.name }).cancel!()]).to.eql(["from get", 2, "cancel"]);
});

test("a wrapper of a function is a function", () => {
  const seen: unknown[] = [];
  function request(this: unknown, path: string, retries = 0) { return [this, path, retries]; }
  request.get = (path: string) => `got ${path}`;
  const hooked = intercept(request, { before: (call) => { seen.push(call.name, call.args[0]); } });
  const holder = { hooked };
  expect([holder.hooked("/a", 2), hooked.get("/b"), seen]).to.eql([[holder, "/a", 2], "got /b", ["call", "/a", "get", "/b"]]);
  expect([hooked.name, hooked.length, Object.keys(hooked)]).to.eql([request.name, request.length, ["get"]]);
  expect([delegateTo((n: number) => n * 2)(2), implement<(n: number) => string>({ call: ({ name, args }) => name + args[0] })(1)]).to.eql([4, "call1"]);
});

test("a lazy wrapper of a function waits for its first call, and a fluent one gives the wrapper", () => {
  interface Chain { (step: number): Chain; total: number }
  let made = 0;
  const make = () => { made++; const chain: Chain = Object.assign((step: number) => ((chain.total += step), chain), { total: 0 }); return chain; };
  const chain = delegateTo(make(), { lazy: true });
  expect([made, chain(1)(2) === chain, chain.total, made]).to.eql([0, true, 3, 1]);
});

test("a wrapper of a class constructs it, and can be extended", () => {
  const seen: unknown[] = [];
  class Thing { static kind = "thing"; constructor(public size: number) {} static of() { return this.kind; } twice() { return this.size * 2; } }
  const Traced = intercept(Thing, { after: (call, result) => { seen.push(call.name, typeof result); } });
  class Heir extends Traced { thrice() { return this.size * 3; } }
  expect([new Traced(2) instanceof Thing, new Thing(1) instanceof Traced, Traced.of(), Traced.kind]).to.eql([true, true, "thing", "thing"]);
  expect(seen).to.eql(["constructor", "object", "of", "string"]);
  expect(new Heir(2).twice()).to.equal(4);
  expect(new Thing(1) instanceof intercept(delegateTo(Thing, { lazy: true }), {})).to.equal(true);
});

test("hooks get all the arguments that an own method does not declare", () => {
  interface Listener { handle(event: string, code?: number): void }
  const seen: unknown[] = [];
  class ByType { constructor() { intercept<Listener>(this, { before: (call) => { seen.push(call.args); } }); } handle() {} }
  class ByClause implements Listener { constructor() { intercept(this, { before: (call) => { seen.push(call.args); } }); } handle(event: string) {} }
  for (const listener of [new ByType(), new ByClause()] as Listener[]) listener.handle("click", 1);
  expect([seen, ByType.prototype.handle.length]).to.eql([[["click", 1], ["click", 1]], 0]);
});

test("a method gets all its arguments when a constraint declares fewer", () => {
  interface Greets { greet(name: string): string }
  class Polite { greet(name: string, title = "") { return title + name; } }
  const seen: unknown[] = [];
  function traced<Base extends new (...all: any[]) => Greets>(base: Base) {
    return class extends base { constructor(...all: any[]) { super(...all); intercept<Greets>(this, { before: (call) => { seen.push(call.args.length); } }); } };
  }
  const picked = <G extends Greets>(inner: G) => intercept<Pick<G, "greet">>(inner, { before() {} });
  expect([new (traced(Polite))().greet("Ada", "Dr "), picked(new Polite()).greet("Ada", "Dr "), seen]).to.eql(["Dr Ada", "Dr Ada", [2]]);
});

test("a function that is declared to run on another object gets its caller's this", () => {
  interface Stream { pushed: string[] }
  interface Options { name: string; read?(this: Stream): void; write(this: Stream, text: string): void }
  const options: Options = { name: "", read() { this.pushed.push("read"); }, write(text) { this.pushed.push(text); } };
  class InClass extends delegateTo<Options>("options") { options = options; }
  const stream: Stream = { pushed: [] };
  for (const wrapper of [delegateTo(options), intercept(options, { before() {} })]) {
    wrapper.read!.call(stream);
    wrapper.write.call(stream, "written");
  }
  new InClass().read!.call(stream);
  expect(stream.pushed).to.eql(["read", "written", "read", "written", "read"]);
});

test("a forwarder of an optional function shows that function's own properties", () => {
  const spy = Object.assign(() => {}, { calls: 3 });
  expect((delegateTo<{ listener?: () => void }>({ listener: spy }).listener as any).calls).to.equal(3);
});

test("a renamed callback is written to the target, and a converted function is not", () => {
  class Cell { constructor(readonly n: number) {} }
  const target = { onItem: () => 1, size: () => 2 };
  delegateTo<Prefixed<Pick<typeof target, "onItem">, "feed">>(target, { prefix: "feed" }).feedOnItem = () => 5;
  const view = delegateTo<{ size?(): Cell }>(target, { wrap: (n: number) => new Cell(n) });
  const saved = view.size;
  view.size = () => new Cell(7);
  expect([target.onItem(), view.size().n, target.size()]).to.eql([5, 7, 2]);
  view.size = saved;
  expect(view.size!().n).to.equal(2);
});

test("a function of a generic type in an intersection gets all its arguments", () => {
  const traced = <F extends (a: number) => number>(holder: { add: F & {} }) => intercept(holder, { before() {} });
  const tagged = <F extends (a: number) => number>(holder: { add: F & { tag: string } }) => intercept(holder, { before() {} });
  const add = Object.assign((a: number, b = 0) => a + b, { tag: "sum" });
  expect([traced({ add }).add(1, 2), tagged({ add }).add(1, 2)]).to.eql([3, 3]);
});
