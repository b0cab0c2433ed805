import { delegateTo, intercept } from "ts-delegate-to";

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
