import { delegateToEach, implement, intercept, type Each } from "ts-delegate-to";

interface Sink { readonly id: string; tag(suffix: string, loud?: boolean): string; write(line: string): void; flush(): Promise<number>; close(): Promise<void> }

function sinks(log: string[]): Sink[] {
  return ["x", "y"].map((id, index) => ({
    id,
    tag: (...all) => id + all.join(),
    write(line) { log.push(id + line); },
    async flush() { log.push(`start ${id}`); await null; log.push(`end ${id}`); return index; },
    async close() {},
  }));
}

test("each goes through the targets at every access, and collects", () => {
  const log: string[] = [];
  interface All extends Each<Sink> {}
  class All { constructor(readonly targets: Set<Sink>) { delegateToEach<Sink>(targets); } }
  const all = new All(new Set());
  expect(all.id).to.eql([]);
  sinks(log).forEach((sink) => all.targets.add(sink));
  expect([all.id, all.tag("!"), all.write(":"), log]).to.eql([["x", "y"], ["x!", "y!"], undefined, ["x:", "y:"]]);
});

test("each starts promises together and joins them", async () => {
  const log: string[] = [];
  const all = { ...delegateToEach(sinks(log)) };
  expect([await all.flush(), await all.close(), log]).to.eql([[0, 1], undefined, ["start x", "start y", "end x", "end y"]]);
});

test("hooks go around a fan-out", async () => {
  const seen: unknown[] = [];
  interface All extends Each<Sink> {}
  class All {
    constructor(readonly targets: Sink[]) {
      delegateToEach<Sink>(targets);
      intercept<Each<Sink>>(this, { after: (call, result) => { seen.push([call.name, result]); } });
    }
  }
  await new All(sinks([])).flush();
  expect(seen).to.eql([["flush", [0, 1]]]);
});

test("implement puts handlers behind calls, reads and writes", async () => {
  interface Api { add(a: number, b?: number): string; ping?(): string; version: string; readonly 0: string }
  const writes: unknown[] = [];
  const api = await Promise.resolve(implement<Api>({
    call: ({ name, args }) => `${name}(${args.join()})`,
    get(read) { return read.name === 0 ? "zero" : `<${read.name}>`; },
    set: (write) => { writes.push(write); },
  }));
  api.version = "2";
  expect([api.add(1), api.ping!(), api.version, api[0], writes]).to.eql(["add(1)", "ping()", "<version>", "zero", [{ name: "version", value: "2" }]]);
});

test("implement in a class may use this, and own members win", () => {
  interface Api { add(a: number): string; ping(): string }
  interface Client extends Api {}
  class Client {
    constructor(readonly host: string) { implement<Api>({ call: (call) => `${this.host}/${call.name}/${call.args.length}` }); }
    ping() { return "own"; }
  }
  expect([new Client("h").add(1), new Client("h").ping()]).to.eql(["h/add/1", "own"]);
});

test("a marker inside a handler sees that handler's call", () => {
  interface Verbs { get(): string }
  const api = implement<{ readonly users: Verbs }>({ get: (read) => implement<Verbs>({ call: (call) => `${call.name} ${read.name}` }) });
  expect(api.users.get()).to.equal("get users");
});
