import { implement, intercept, type Call, type Deep, type Read } from "ts-delegate-to";

class Completions {
  constructor(private model: string) {}
  temperature = 0;
  create(body: { prompt: string }) { return `${this.model}:${body.prompt}`; }
  tune(): this { return this; }
  async later() { return 1; }
}
class Client {
  chat = { completions: new Completions("small") };
  admin?: { ban(id: number): string; audit?: () => string };
  limits = { retries: 2, backoff: { base: 1 } };
  started = new Date(0);
  tags = ["a"];
  cache = new Map<string, number>();
  ready = Promise.resolve();
  byName: Record<string, Completions> = {};
  parent: Client = this;
  tree = { owner: this as Client, prune() {} };
  close() {}
}

test("hooks see nested methods by their dotted names, which narrow the arguments", async () => {
  const seen: unknown[] = [];
  const client = intercept(new Client(), {
    before: (call) => { seen.push(call.name === "chat.completions.create" ? call.args[0].prompt : call.name); },
    after: (call, result) => { if (call.name === "chat.completions.later") seen.push(result); },
  }, { deep: true });
  expect(client.chat.completions.tune().create({ prompt: "hi" })).to.equal("small:hi");
  await client.chat.completions.later();
  client.close();
  expect(seen).to.eql(["chat.completions.tune", "hi", "chat.completions.later", 1, "close"]);
});

test("the names in Deep are those that hooks see", () => {
  const calls: Record<Call<Deep<Client>>["name"], 1> = {
    close: 1, "chat.completions.create": 1, "chat.completions.tune": 1, "chat.completions.later": 1, "admin.ban": 1, "admin.audit": 1, "tree.prune": 1,
  };
  const reads: Record<Read<Deep<Client>>["name"], 1> = {
    chat: 1, admin: 1, limits: 1, started: 1, tags: 1, cache: 1, ready: 1, byName: 1, parent: 1, tree: 1,
    "chat.completions": 1, "chat.completions.temperature": 1, "admin.audit": 1, "tree.owner": 1,
  };
  const real = Object.assign(new Client(), { admin: { ban: () => "", audit: () => "" } });
  const walk = (object: any, depth: number): void => Object.keys(object).forEach((key) => {
    const value = object[key];
    if (typeof value === "function") value({});
    else if (depth < 3 && value !== real && typeof value === "object") walk(value, depth + 1);
  });
  const [called, read]: any[] = [{}, {}];
  walk(intercept<Client>(real, { before: (call) => { called[call.name] = 1; } }, { deep: true }), 0);
  walk(intercept<Client>(real, { onGet: ({ name }) => { read[name] = 1; } }, { deep: true }), 0);
  expect([called, read]).to.eql([calls, reads]);
});

test("data, built-ins and a type that is on the path are handed out as they are", () => {
  const real = new Client();
  const client = intercept(real, { before() {} }, { deep: true });
  for (const key of ["limits", "started", "tags", "cache", "ready", "byName", "parent"] as const) expect(client[key]).to.equal(real[key]);
  expect(client.tree.owner).to.equal(real);
});

test("a nested wrapper is one object, made at first use, and follows the target", () => {
  const real = new Client();
  class InClass { constructor(public real: Client) { intercept<Client>(this.real, { before: () => { this.calls++; } }, { deep: true }); } calls = 0; }
  interface InClass extends Client {}
  const inClass = new InClass(real);
  for (const client of [intercept(real, { before() {} }, { deep: true }), inClass]) {
    const { completions } = client.chat;
    real.chat = { completions: new Completions("large") };
    completions.temperature = 1;
    client.chat = client.chat;
    expect([client.chat.completions === completions, completions.create({ prompt: "" }), real.chat.completions.temperature]).to.eql([true, "large:", 1]);
    real.admin = undefined;
    expect(client.admin).to.equal(undefined);
    client.admin = { ban: (id) => `banned ${id}` };
    expect([client.admin.ban(1), client.admin.audit]).to.eql(["banned 1", undefined]);
  }
  const { completions } = inClass.chat;
  inClass.real = new Client();
  expect([completions.create({ prompt: "" }), inClass.calls]).to.eql(["small:", 3]);
});

test("deep leaves a lazy target alone until a member is used", () => {
  let made = 0;
  const client = intercept((made++, new Client()), { before() {} }, { deep: true, lazy: true });
  const { completions } = client.chat;
  expect([made, completions.create({ prompt: "" }), made]).to.eql([0, "small:", 1]);
});

test("implement gives a nested client", () => {
  interface Api { users: { byId(id: number): string; readonly total: string; admin: { ban(id: number): string } }; ping(): string }
  const api = implement<Api>({ call: ({ name, args }) => `${name}(${args.join()})`, get: (read) => read.name }, { deep: true });
  expect([api.users.byId(1), api.users.admin.ban(2), api.users.total, api.ping(), api.users === api.users]).to.eql(["users.byId(1)", "users.admin.ban(2)", "users.total", "ping()", true]);
  api.users.admin = { ban: () => "replaced" };
  expect(api.users.admin.ban(1)).to.equal("replaced");
});

test("a nested wrapper passes for an instance of its class", () => {
  class Money { constructor(private cents: number) {} plus(other: Money) { return this.cents + other.cents; } }
  const wallet = intercept({ a: new Money(1), b: new Money(2) }, { before() {} }, { deep: true });
  expect([wallet.a.plus(wallet.b), wallet.a instanceof Money, Object.keys(wallet.a)]).to.eql([3, true, ["plus"]]);
});

test("each object that a getter gives has a wrapper of its own", () => {
  class Builder { parts: string[] = []; add(part: string) { this.parts.push(part); return this; } }
  class Factory { private kept = new Builder(); get fresh() { return new Builder(); } get shared() { return this.kept; } }
  let calls = 0;
  const factory = intercept(new Factory(), { before: () => { calls++; } }, { deep: true });
  expect([factory.fresh.add("a").add("b").parts, factory.fresh.parts, factory.shared === factory.shared, calls]).to.eql([["a", "b"], [], true, 2]);
});

test("what a getter gave can be saved, replaced and restored, and the target never holds a wrapper", () => {
  class Chat { constructor(readonly id: number) {} send() { return this.id; } }
  class Client { private held = new Chat(1); get chat() { return this.held; } set chat(chat: Chat) { this.held = chat; } }
  const real = new Client(), first = real.chat;
  let calls = 0;
  const client = intercept(real, { before: () => { calls++; } }, { deep: true });
  const saved = client.chat;
  client.chat = saved;
  expect([real.chat === first, client.chat.send(), calls]).to.eql([true, 1, 1]);
  client.chat = new Chat(2);
  expect([client.chat.send(), saved.send(), calls]).to.eql([2, 1, 3]);
  client.chat = saved;
  expect([real.chat === first, client.chat.send(), calls]).to.eql([true, 1, 4]);
});

test("optional callbacks do not make data a service, and a smaller type is not the one on the path", () => {
  interface Api { list(): string; sub?: { list(): string }; options: { retries: number; onRetry?: () => void } }
  const real: Api = { list: () => "", sub: { list: () => "" }, options: { retries: 1 } };
  const names: Record<Call<Deep<Api>>["name"], 1> = { list: 1, "sub.list": 1 };
  const api = intercept(real, { around: (call) => call.name }, { deep: true });
  expect([api.options === real.options, api.list(), api.sub!.list()]).to.eql([true, ...Object.keys(names)]);
});

test("the descent ends after eight levels, in the types too", () => {
  type Level<Below, Name extends string> = { down: Below } & Record<Name, () => string>;
  type Chain = Level<Level<Level<Level<Level<Level<Level<Level<Level<{ j(): string }, "i">, "h">, "g">, "f">, "e">, "d">, "c">, "b">, "a">;
  const endless: any = { i: () => "bare", j: () => "bare" };
  endless.down = endless;
  const chain = intercept<Chain>(endless, { around: (call) => call.name }, { deep: true });
  const deepest: Call<Deep<Chain>>["name"] = "down.down.down.down.down.down.down.down.i";
  const eighth = chain.down.down.down.down.down.down.down.down;
  expect([eighth.i(), eighth.down.j()]).to.eql([deepest, "bare"]);
});
