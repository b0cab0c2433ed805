// needs: es2015
import { delegateTo, delegateToEach, intercept } from "ts-delegate-to";
import { MemoryStore, type Store } from "./lib/store.js";

test("a private field is a target, in a generic class too", () => {
  class Stack<E> extends delegateTo("#items")<E[]> { #items: E[] = []; }
  interface Hidden extends Store {}
  class Hidden { #store = new MemoryStore(); constructor() { delegateTo<Store>(this.#store); } }
  const stack = new Stack<string>();
  stack.push("a", "b");
  expect([[...stack], stack.reduce((a, b) => a + b), new Hidden().label, Object.keys(Stack.prototype)]).to.eql([["a", "b"], "ab", "memory", []]);
});

test("a forwarder has the member's name", () => {
  class Wrapper extends delegateTo<Store & { close?(): void }>("inner") { inner = Object.assign(new MemoryStore(), { close() {} }); }
  expect([new Wrapper().put.name, new Wrapper().close!.name, delegateTo<Store>(new MemoryStore()).get.name]).to.eql(["put", "close", "get"]);
});

test("super reads and writes the target's properties", () => {
  class Loud extends delegateTo<Store>("inner") {
    inner = new MemoryStore();
    shout() { super.label += "!"; return super.label; }
  }
  expect(new Loud().shout()).to.equal("memory!");
});

test("inherited accessors are hooked, and keep the half that is not", () => {
  const log: string[] = [];
  class Base { #value = 1; get value() { return this.#value; } set value(value) { this.#value = value; } }
  class Watched extends Base { constructor() { super(); intercept<Base>(this, { onGet: (read) => { log.push(read.name); } }); } }
  const watched = new Watched();
  watched.value = 3;
  expect([watched.value, log]).to.eql([3, ["value"]]);
});

test("hooks and bodies use private names, and a generator keeps super and length", () => {
  class Base { #size = 0; *items() { yield 1; } get size() { return this.#size; } set size(size) { this.#size = size; } }
  class Own extends Base {
    #calls = 0;
    constructor() { super(); intercept<Pick<Own, "items" | "calls">>(this, { finally: () => { this.#calls++; } }); }
    override *items(extra = 5) { super.size += extra; yield* super.items(); yield super.size; }
    calls(scale = 1) { return this.#calls * scale; }
  }
  const own = new Own();
  expect([[...own.items()], own.calls(), own.items.length, own.items.name]).to.eql([[1, 5], 1, 0, "items"]);
  expect(own.items.constructor.name).to.equal("GeneratorFunction");
});

test("a subclass of Promise is handed back as it is", () => {
  class Task extends Promise<number> {}
  const task = new Task((resolve) => resolve(1));
  expect(intercept({ start: () => task }, { after: () => {} }).start()).to.equal(task);
});

test("a hook in an expression keeps super, arguments and new.target", () => {
  class Base { who() { return "base"; } }
  class Maker extends Base {
    seen: unknown[] = [];
    view: { run(): void };
    constructor(_: string) {
      super();
      this.view = intercept({ run() {} }, { before: () => { this.seen.push(super.who(), arguments[0], new.target); } });
    }
  }
  const maker = new Maker("first");
  maker.view.run();
  expect(maker.seen).to.eql(["base", "first", Maker]);
});

test("delegateToEach joins what the compiler takes for a promise, and takes a collection that has a next", async () => {
  class Job<Options, Value> extends Promise<Value> { options?: Options; }
  const job = { run: () => new Job<void, number>((resolve) => resolve(1)) };
  expect(await delegateToEach([job, job]).run()).to.eql([1, 1]);
  const query = { find: () => ({ then(done: (rows: number) => void) { done(1); }, catch() {} }) };
  expect(delegateToEach([query]).find().length).to.equal(1);
  type Todo = { done: boolean; title(): string };
  class Todos {
    next(): Todo { return { done: false, title: () => "first" }; }
    [Symbol.iterator]() { return [this.next()][Symbol.iterator](); }
  }
  expect(delegateToEach<Todo>(new Todos()).title()).to.eql(["first"]);
});

test("a tag keeps the receiver that it had, and gains none", () => {
  class Base { name = "base"; tag(_: TemplateStringsArray) { return this?.name; } }
  class Own extends Base {
    constructor() { super(); intercept<Pick<Own, "all">>(this, { before() {} }); }
    *all() { yield super.tag`x`; }
  }
  const base = new Base();
  const view = intercept({ run: (): unknown => 0 }, { around: (call) => (call.name === "run" ? base.tag : base.tag)`x` });
  expect([...new Own().all(), view.run()]).to.eql(["base", undefined]);
});

test("a default in a hook's pattern does not see the hook's variables", () => {
  const max = 5;
  let seen;
  intercept({ read: (): { limit?: number } => ({}) }, { after: (_, { limit = max }) => { const max = limit * 2; seen = max; } }).read();
  expect(seen).to.equal(10);
});
