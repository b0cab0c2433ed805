import { delegateTo, intercept, type Maybe } from "ts-delegate-to";
import { MemoryStore, type Store } from "./lib/store.js";

test("super reaches the target, from arrows and as a value too", () => {
  class Defaulting extends delegateTo<Store>("inner") {
    inner = new MemoryStore();
    override get(key: string) { return super.get(key) ?? -1; }
    all(keys: string[]) { return [keys.map((key) => super["get"](key)), keys.map(super.get.bind(this))]; }
    by(name: "get") { return super[name]("a"); }
  }
  const store = new Defaulting();
  store.put("a", 1);
  expect([store.get("b"), store.all(["a", "b"]), store.by("get")]).to.eql([-1, [[1, undefined], [1, undefined]], 1]);
});

test("a fluent call through super gives the wrapper", () => {
  class Upper extends delegateTo<Set<string>>("set") {
    set = new Set<string>();
    override add(value: string) { return super.add(value.toUpperCase()); }
    override [Symbol.iterator]() { return super[Symbol.iterator](); }
  }
  const upper = new Upper();
  expect([upper.add("a").add("b") === upper, Array.from(upper)]).to.eql([true, ["A", "B"]]);
});

test("super follows the options", () => {
  class Jobs extends delegateTo<{ enqueue(job: string): number }>("items", { names: { enqueue: "push" } }) {
    items: string[] = [];
    override enqueue(job: string) { return super.enqueue(`${job}!`); }
  }
  class Session extends delegateTo<Maybe<Pick<Store, "get">>>("store", { optional: true }) {
    store?: Store;
    read() { return super["get"]("a") ?? "none"; }
  }
  const jobs = new Jobs();
  expect([jobs.enqueue("a"), jobs.items, new Session().read()]).to.eql([1, ["a!"], "none"]);
});

test("super in an intercepted override does not run the hooks again", () => {
  const log: string[] = [];
  class Traced extends delegateTo<Store>("inner") {
    inner = new MemoryStore();
    constructor() { super(); intercept<Store>(this, { before: (call) => { log.push(call.name); } }); }
    override get(key: string, fallback = 0) { return super.get(key) ?? fallback; }
  }
  expect([new Traced().get("a"), log]).to.eql([0, ["get"]]);
});
