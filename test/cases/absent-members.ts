import { delegateTo, implement, intercept } from "ts-delegate-to";

interface Options { retries?: number; flush?(): string }

test("an earlier key stands in for a member that the target lacks, for as long as it does", () => {
  const chosen: Options = {};
  const defaults = { retries: 3, flush: () => "default" };
  for (const settings of [{ retries: 3, flush: () => "default", ...delegateTo(chosen) }, { ...defaults, ...intercept(chosen, { before() {}, onGet() {} }) }, { ...delegateTo(defaults), ...delegateTo(chosen) }]) {
    expect([settings.retries, settings.flush()]).to.eql([3, "default"]);
    Object.assign(chosen, { retries: 0, flush: () => "chosen" });
    expect([settings.retries, settings.flush()]).to.eql([0, "chosen"]);
    delete chosen.retries;
    delete chosen.flush;
  }
});

test("an earlier getter or method that stands in has the wrapper for this", () => {
  const settings = { get retries(): number { return (this as any).scale; }, flush(): string { return `${(this as any).scale}`; }, ...delegateTo<Options>({}), scale: 4 };
  expect([settings.retries, settings.flush()]).to.eql([4, "4"]);
});

test("an inherited method stands in for one that the target lacks, inside the hooks", () => {
  const seen: string[] = [];
  class Base { kind = "base"; flush() { return this.kind; } }
  class Piped extends Base {
    constructor(public sink: Pick<Options, "flush">) {
      super();
      delegateTo<Pick<Options, "flush">>(this.sink);
      intercept<Base>(this, { before: (call) => { seen.push(call.name); } });
    }
  }
  expect([new Piped({}).flush(), new Piped({ flush: () => "sink" }).flush(), seen]).to.eql(["base", "sink", ["flush", "flush"]]);
});

type Shape = { kind: "circle"; radius: number; label?: string } | { kind: "square"; side: number; area(): number };
const shapes = (): Shape[] => [{ kind: "circle", radius: 2 }, { kind: "square", side: 3, area() { return this.side ** 2; } }];

test("the wrapper of a union narrows by its tag and by in", () => {
  const seen: string[] = [];
  const wrappers = shapes().map((shape) => intercept(shape, { before: (call) => { seen.push(call.name); } }));
  expect(wrappers.map((each) => (each.kind === "square" ? each.area() : each.radius))).to.eql([2, 9]);
  expect(wrappers.map((each) => ("side" in each ? each.side : "none"))).to.eql(["none", 3]);
  expect([wrappers.map((each) => Object.keys(each)), seen]).to.eql([[["kind", "radius", "label"], ["kind", "side", "area"]], ["area"]]);
});

test("an optional member of the target's part can be written, and one that a part rules out is not there", () => {
  const [circle] = shapes();
  const wrapper = delegateTo(circle!);
  if (wrapper.kind === "circle") wrapper.label = "round";
  expect(circle).to.have.property("label", "round");
  type Either = { text: string; code?: never } | { text?: never; code: number };
  expect(Object.keys(delegateTo<Either>({ code: 1 }))).to.eql(["code"]);
});

test("a member of another part hides no earlier key", () => {
  expect(shapes().map((shape) => ({ side: 0, ...delegateTo(shape) }).side)).to.eql([0, 3]);
});

test("flatten descends into what every part has, and into what one has", () => {
  type Row = { kind: "a"; at_x: number; size_w: number } | { kind: "b"; at_x: number };
  type View = { kind: "a"; at: { x: number }; size: { w: number } } | { kind: "b"; at: { x: number } };
  const views = ([{ kind: "a", at_x: 1, size_w: 2 }, { kind: "b", at_x: 3 }] as Row[]).map((row) => delegateTo<View>(row, { flatten: "_" }));
  expect(views.map((view) => [view.at.x, "size" in view && view.size.w])).to.eql([[1, 2], [3, false]]);
});

test("an optional member of a part is there whatever tells the parts apart", () => {
  enum Kind { Round, Flat }
  type ByEnum = { kind: Kind.Round; radius?: number } | { kind: Kind.Flat };
  type ByEither = { kind: "a@b" | 'c"'; radius?: number } | { kind: "d" };
  type ByFlag = { round: true; radius?: number } | { round: false };
  type ByOther = { radius?: number } | { side: number };
  const wrappers: object[] = [
    ...([{ kind: Kind.Round }, { kind: Kind.Flat }] as ByEnum[]).map((each) => delegateTo(each)),
    ...([{ kind: 'c"' }, { kind: "d" }] as ByEither[]).map((each) => delegateTo(each)),
    ...([{ round: true }, { round: false }] as ByFlag[]).map((each) => delegateTo(each)),
    ...([{}, { side: 1 }] as ByOther[]).map((each) => delegateTo(each)),
  ];
  expect(wrappers.map((each) => "radius" in each)).to.eql([true, false, true, false, true, false, true, false]);
});

test("a member that the parts have in different forms has the form of the target's", () => {
  type Mixed = { kind: "a"; size(): number; readonly level: number } | { kind: "b"; size: number; level: number };
  class A { kind = "a" as const; private n = 1; level = 0; size() { return this.n; } }
  const b: Mixed = { kind: "b", size: 2, level: 0 };
  const wrappers = ([new A(), b] as Mixed[]).map((each) => delegateTo(each));
  expect(wrappers.map((each) => (each.kind === "a" ? each.size() : (each.level = each.size)))).to.eql([1, 2]);
  expect(b.level).to.equal(2);
});

test("an earlier key stands in where a handler gives nothing", () => {
  expect({ retries: 3, ...implement<{ readonly retries?: number }>({ get: () => undefined }) }.retries).to.equal(3);
});

test("a key that the literal may have is not hidden, however it got there", () => {
  const user: { timeout?: number } = {};
  const made = (on: boolean, text: string, key: string) => [
    { ...(on && { timeout: 30 }), ...delegateTo(user) },
    { ...(text && { timeout: 30 }), ...delegateTo(user) },
    { [key]: 30, ...delegateTo(user) },
  ].map(({ timeout }) => timeout);
  expect(made(true, "yes", "timeout")).to.eql([30, 30, 30]);
  expect(made(false, "", "other")).to.eql([undefined, undefined, undefined]);
});
