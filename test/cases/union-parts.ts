import { delegateTo, intercept } from "ts-delegate-to";

test("a field of one part is forwarded, though it is set only later", () => {
  class Job { readonly kind = "job"; result: string | undefined; code!: number; run() { this.result = "done"; this.code = 1; } }
  class Idle { readonly kind = "idle"; }
  const view = delegateTo(new Job() as Job | Idle);
  if (view.kind === "job") view.run();
  expect(view.kind === "job" && [view.result, view.code]).to.eql(["done", 1]);
  expect(Object.keys(delegateTo(new Idle() as Job | Idle))).to.eql(["kind"]);
});

test("a method is a call for hooks, though another part may hold null there", () => {
  type Either = { kind: "a"; close: (() => void) | null } | { kind: "b"; close(): void };
  const guarded = (target: Either) => intercept(target, { before(call) { if (call.name === "close") throw new Error("guard"); } });
  expect(() => guarded({ kind: "b", close() {} }).close!()).to.throw("guard");
  expect(guarded({ kind: "a", close: null }).close).to.equal(null);
});

test("a callback of one part reaches the target, though another part has a method of that name", () => {
  type Either = { kind: "a"; onData: () => string } | { kind: "b"; onData(): string };
  const target = { kind: "a", onData: () => "old" } as Either;
  const view = delegateTo(target);
  if (view.kind === "a") view.onData = () => "new";
  expect(target.onData()).to.equal("new");
});

test("a fluent call of one part stays in the wrapper", () => {
  type Counter = { kind: "counter"; add(step: number): Counter };
  const counter: Counter = { kind: "counter", add: () => counter };
  let calls = 0;
  const view = intercept(counter as Counter | { kind: "none" }, { before() { calls++; } });
  if (view.kind === "counter") view.add(1).add(2);
  expect(calls).to.equal(2);
});

test("a flattened union has the members of its parts", () => {
  type Shape = { kind: "circle"; r: number } | { kind: "square"; side: number };
  type Row = { shape__kind: "circle"; shape__r: number } | { shape__kind: "square"; shape__side: number };
  // ts-delegate-to-ignore not-provided
  const { shape } = delegateTo<{ readonly shape: Shape }>({ shape__kind: "circle", shape__r: 3 } as Row, { flatten: "__" });
  expect(shape.kind === "circle" && shape.r).to.equal(3);
});
