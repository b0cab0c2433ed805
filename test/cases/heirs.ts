// needs: es2015
import { delegateTo, intercept } from "ts-delegate-to";
import Listing, { seen as listed } from "./lib/default-class.js";

test("a subclass of a wrapped class has its statics as a subclass of the class does", () => {
  const observe = (wraps: boolean) => {
    class Model {
      static table = "models";
      static get shout() { return this.table.toUpperCase(); }
      static who() { return this.table; }
      static make() { return new this(); }
    }
    const Base: typeof Model = wraps ? intercept(Model, { before() {} }) : Model;
    class User extends Base { static override table = "users"; }
    class Guest extends Base {}
    Guest.table = "guests";
    return [User.who(), User.shout, User.make() instanceof User, Guest.who(), Base.who(), Model.table];
  };
  expect(observe(true)).to.eql(observe(false)).and.eql(["users", "USERS", true, "guests", "models", "models"]);
});

test("in a mixin, a member that the target lacks does not hide one that only the real base has", () => {
  const Flushing = <Base extends new (...args: any[]) => object>(base: Base) =>
    class extends base {
      sink: { flush?(): string; level?: number } = {};
      constructor(...args: any[]) { super(...args); delegateTo<{ flush?(): string; level?: number }>(this.sink); }
    };
  const logger = new (Flushing(class { name = "base"; flush() { return this.name; } get level() { return 2; } }))();
  expect([logger.flush(), logger.level]).to.eql(["base", 2]);
  logger.sink = { flush: () => "sink", level: 3 };
  expect([logger.flush(), logger.level]).to.eql(["sink", 3]);
});

test("a protected member is forwarded however the class or an heir names it", () => {
  class Vault { protected a = 1; protected b = 2; protected c = 3; protected d = 4; protected e = 5; open() {} }
  const KEY = "b";
  const Tagged = <Base extends new (...args: any[]) => object>(base: Base) => class extends base {};
  class Safe extends delegateTo<Vault>("inner") {
    inner = new Vault();
    read(key: "c") { let a; ({ a } = this); return [a, this[KEY], this[key]]; }
  }
  const Alias = Safe;
  class Mixed extends Tagged(Safe) { fourth() { return this.d; } }
  class Aliased extends Alias { fifth() { return this.e; } }
  expect([...new Safe().read("c"), new Mixed().fourth(), new Aliased().fifth()]).to.eql([1, 2, 3, 4, 5]);
});

test("a property that is declared as this gives the class's instance", () => {
  class Tree { get root(): this { return this; } }
  class Labelled extends delegateTo<Tree>("tree") { tree = new Tree(); label() { return "label"; } }
  expect(new Labelled().root.label()).to.equal("label");
});

test("hooks get the arguments that any supertype lets a caller pass", () => {
  const seen: unknown[] = [];
  interface Closing { close(code: number): void }
  abstract class Handler { abstract handle(id: number, user: string): void; }
  class Quiet extends Handler implements Closing { handle() {} close() {} }
  class Logged extends Quiet {
    constructor() { super(); intercept<Pick<Logged, "handle" | "close">>(this, { before: (call) => void seen.push([...call.args]) }); }
    override handle() {}
    override close() {}
  }
  (new Logged() as Handler).handle(1, "ada");
  (new Logged() as Closing).close(7);
  const Tagged = <Base extends new (...args: any[]) => { save(): void }>(base: Base) => class extends base {};
  const Saving = <Base extends new (...args: any[]) => { save(): void }>(base: Base) =>
    class extends Tagged(base) {
      constructor(...args: any[]) { super(...args); intercept<{ save(): void }>(this, { before: (call) => void seen.push([...call.args]) }); }
      override save() {}
    };
  new (Saving(class { save(force?: boolean) {} }))().save(true);
  expect(seen).to.eql([[1, "ada"], [7], [true]]);
});

test("an async around reaches an inherited method", async () => {
  class Source { async read(id: number) { return id; } }
  class Doubled extends Source {
    constructor() { super(); intercept<Source>(this, { around: async (call) => (await call.proceed()) * 2 }); }
  }
  expect(await new Doubled().read(2)).to.equal(4);
});

test("a default class with no name is intercepted", () => {
  expect([new Listing().list(), listed]).to.eql(["rows", ["list"]]);
});
