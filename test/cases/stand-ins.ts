import { delegateTo, intercept, type Maybe } from "ts-delegate-to";

class Money {
  constructor(private cents: number) {}
  protected scale() { return this.cents / 100; }
  equals(other: Money) { return this.cents === other.cents && this.scale() === other.scale(); }
  get text() { return `$${this.scale()}`; }
}

test("instanceOf passes instanceof, and shows the class its private members but not its keys", () => {
  const five = new Money(500);
  const seen: string[] = [];
  const traced = intercept(five, { before: (call) => { seen.push(call.name); } }, { instanceOf: Money });
  const spread = { note: 1, ...delegateTo(five, { instanceOf: Money }), ...{ more: 2 }, get text() { return "mine"; } };
  expect([traced instanceof Money, five.equals(traced), traced.equals(five), Object.keys(traced), seen]).to.eql([true, true, true, ["equals", "text"], ["equals"]]);
  expect([spread instanceof Money, five.equals(spread as any), spread.text, Object.keys(spread)]).to.eql([true, true, "mine", ["note", "equals", "more", "text"]]);
});

test("wrappers of one marker share a prototype, which may be a built-in's", () => {
  const [first, second] = [1, 2].map((time) => delegateTo(new Date(time), { instanceOf: Date }));
  expect([first instanceof Date, second!.getTime(), Object.getPrototypeOf(first) === Date.prototype]).to.eql([true, 2, true]);
});

interface Browser { open(url: string): string }
class Driver implements Browser {
  private visits = 0;
  level = 1;
  open(url: string) { this.visits++; return url; }
  addedByPlugin() { return [this.visits, this instanceof Driver && Object.keys(this).length]; }
}

test("unlisted names reach each wrapper's own target, also those that come later", () => {
  const seen: string[] = [];
  const drivers = [new Driver(), new Driver()];
  const [first, second]: any[] = drivers.map((driver) => intercept<Browser>(driver, { before: (call) => { seen.push(call.name); } }, { unlisted: "forward" }));
  first.open("/");
  first.level = 2;
  expect([first.addedByPlugin(), second.addedByPlugin(), drivers[0]!.level, first.addedByPlugin === first.addedByPlugin, seen]).to.eql([[1, 2], [0, 2], 2, true, ["open"]]);
  Object.assign(drivers[1]!, { late: Object.assign(() => 1, { tag: "t" }) });
  expect(["late" in first, "late" in second, second.late.tag, first.late, "toString" in first]).to.eql([false, true, "t", undefined, true]);
  expect([Object.keys(first), first.hasOwnProperty("open"), first.constructor, first instanceof Driver]).to.eql([["open"], true, Object, false]);
});

test("listed members never touch the Proxy", () => {
  const asked: PropertyKey[] = [];
  const driver = new Proxy(new Driver(), { has: (target, key) => (asked.push(key), key in target) });
  const browser = { ...delegateTo<Pick<Driver, "open" | "level">>(driver, { unlisted: "forward", instanceOf: Driver }), own: 1 };
  browser.level += browser.own;
  expect([browser.open("/"), browser instanceof Driver, asked]).to.eql(["/", true, []]);
});

test("unlisted follows a live or absent target, and serves a function", () => {
  let current: Driver | undefined;
  const browser: any = delegateTo<Maybe<Browser>>(current, { unlisted: "forward", live: true, optional: true });
  browser.level = 5;
  expect([browser.level, "level" in browser]).to.eql([undefined, false]);
  current = new Driver();
  expect([browser.level, browser.addedByPlugin()]).to.eql([1, [0, 2]]);
  const seen: unknown[] = [];
  const double: any = intercept<(n: number) => number>(Object.assign((n: number) => n * 2, { extra: 1 }), { before: (call) => { seen.push(call.args[0]); } }, { unlisted: "forward" });
  expect([double.call(null, 2), double.extra, seen]).to.eql([4, 1, [2]]);
});

test("an unlisted call is fluent, a built-in class is handed out as it is, and the type keeps its index signature", () => {
  const real = { open: () => "", use() { return this; }, Date };
  const loose: any = delegateTo<Pick<typeof real, "open">>(real, { unlisted: "forward" });
  expect([loose.use() === loose, loose.Date === Date, delegateTo([7], { unlisted: "forward" })[0]]).to.eql([true, true, 7]);
});
