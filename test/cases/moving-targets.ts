import { delegateTo, intercept, type Bound, type Maybe } from "ts-delegate-to";

interface Tracer { start(name: string): string; level: number; self(): this; flush?(): string }
const tracerNamed = (id: string): Tracer => ({ start: (name) => `${id}:${name}`, level: 0, self() { return this; }, flush: () => id });

test("a live expression follows its variable, and is read once at each access", () => {
  let name = tracerNamed("a"), reads = 0;
  const holder = { read() { return (reads++, name); }, wrap() { return delegateTo(this.read(), { live: true }); } };
  const tracers = [delegateTo(name, { live: true }), holder.wrap()];
  for (const tracer of tracers) {
    name = tracerNamed("b");
    tracer.level = 3;
    expect([tracer.start("x"), name.level, tracer.self() === tracer, tracer.flush!()]).to.eql(["b:x", 3, true, "b"]);
    name = tracerNamed("c");
    expect(tracer.flush!()).to.equal("c");
  }
  expect(reads).to.equal(5);
});

test("a live target in a class may be a call", () => {
  interface Front extends Tracer {}
  class Front {
    calls = 0;
    constructor(private prefix: string) { intercept<Tracer>(this.resolve({ prefix }), { before() {} }, { live: true }); }
    private resolve({ prefix }: { prefix: string }) { return tracerNamed(prefix + ++this.calls); }
  }
  const front = new Front("t");
  expect([front.calls, front.start("x"), front.self() === front, front.start("y")]).to.eql([0, "t1:x", true, "t3:y"]);
});

test("a live function is the current one, and a live row keeps its nested objects apart", () => {
  let step = (n: number) => n + 1, row = { at_x: 1 };
  const [run, view] = [delegateTo(step, { live: true }), delegateTo<{ at: { x: number } }>(row, { live: true, flatten: "_" })];
  const first = view.at;
  [step, row] = [(n) => n * 10, { at_x: 2 }];
  expect([run(2), first.x, view.at.x]).to.eql([20, 1, 2]);
});

test("a prototype object forwards to a field of each heir", () => {
  const seen: string[] = [];
  const prototype = {
    ...delegateTo<Tracer>("tracer", { receiver: true }),
    ...intercept<Maybe<Pick<Date, "getTime">>>("state.date", { before: (call) => { seen.push(call.name); } }, { receiver: true, optional: true }),
  };
  const [first, second] = ["a", "b"].map((id): typeof prototype => Object.assign(Object.create(prototype), { tracer: tracerNamed(id) }));
  first!.level = 4;
  Object.assign(second!, { state: { date: new Date(7) } });
  expect([first!.level, second!.level, second!.start("x"), first!.self() === first, Object.keys(first!)]).to.eql([4, 0, "b:x", true, ["tracer"]]);
  expect([first!.flush!(), second!.flush!(), first!.flush === first!.flush, first!.getTime(), second!.getTime(), seen]).to.eql(["a", "b", true, undefined, 7, ["getTime", "getTime"]]);
});

test("each heir has nested objects of its own", () => {
  const prototype = {
    ...intercept<{ chat: { send(): string } }>("client", { around: (call) => `${call.name} ${call.proceed()}` }, { receiver: true, deep: true }),
    ...delegateTo<{ at: { x: number } }>("row", { receiver: true, flatten: "_" }),
  };
  const heirs = [1, 2].map((x): typeof prototype => Object.assign(Object.create(prototype), { client: { chat: { send: () => `${x}` } }, row: { at_x: x } }));
  expect(heirs.map((heir) => [heir.chat.send(), heir.at.x, heir.chat === heir.chat])).to.eql([["chat.send 1", 1, true], ["chat.send 2", 2, true]]);
});

class Manager {
  name = "manager";
  find(table: string, id: number, lock = false) { return `${table}/${id}/${lock}`; }
  count(table: string) { return table.length; }
  join(...parts: string[]) { return parts.join(); }
  use(table: string) { return this; }
  drop?(table: string) { return `dropped ${table}`; }
}

test("leading arguments go before the caller's, and are read at each call", () => {
  interface Repository extends Bound<Manager, 1> {}
  class Repository { constructor(private manager: Manager, public table: string) { delegateTo<Bound<Manager, 1>>(this.manager, { leading: [table] }); } }
  class Extending extends delegateTo<Bound<Manager, 1>>("manager", { leading: ["table"] }) {
    constructor(protected manager: Manager, public table: string) { super(); }
    first() { return super["find"](1); }
  }
  const manager = new Manager();
  for (const repository of [new Repository(manager, "users"), new Extending(manager, "users")]) {
    expect([repository.find(7), repository.find(7, true), repository.find.length, repository.join("a", "b"), repository.name]).to.eql(["users/7/false", "users/7/true", 1, "users,a,b", "manager"]);
    repository.table = "ab";
    expect([repository.count(), repository.drop!(), repository.use() === manager]).to.eql([2, "dropped ab", true]);
  }
  expect(new Extending(manager, "t").first()).to.equal("t/1/false");
});

test("on an object a leading argument is any expression, and hooks see only the caller's", () => {
  let id = 0;
  const seen: unknown[] = [];
  const rows = intercept<Bound<Pick<Manager, "find">, 2>>(new Manager(), { before: (call) => { seen.push(call.args); } }, { leading: ["users", ++id] });
  expect([id, rows.find(), rows.find(true), seen]).to.eql([0, "users/1/false", "users/2/true", [[], [true]]]);
});

test("intercept takes the options of delegateTo", () => {
  const seen: unknown[] = [];
  const queue = intercept<{ add(n: number): number }>([] as number[], { before: (call) => { seen.push(call.name); } }, { names: { add: "push" } });
  const list = intercept([5], { onGet: (read) => { seen.push(read.name); } }, { indices: 1 });
  expect([queue.add(1), list[0], seen]).to.eql([1, 5, ["add", 0]]);
});

test("a leading argument keeps what a constant was narrowed to, and its literals", () => {
  const rows = { find: (table: string, options: { mode: "a" | "b" }, range: [number, number]) => [table, options.mode, range[1]] };
  const table = ["users"].find(Boolean);
  if (!table) throw new Error("no table");
  expect(delegateTo<Bound<typeof rows, 3>>(rows, { leading: [table, { mode: "a" }, [1, 2]] }).find()).to.eql(["users", "a", 2]);
});
