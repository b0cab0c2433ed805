// needs: decorators
import { delegateTo, intercept } from "ts-delegate-to";

test("an accessor field is intercepted, and an inherited accessor stands in", () => {
  const seen: unknown[] = [];
  class Base { get retries(): number | undefined { return 3; } }
  class Form extends Base {
    accessor title = "first";
    options: { readonly retries?: number } = {};
    constructor() {
      super();
      delegateTo<{ readonly retries?: number }>(this.options);
      intercept<Pick<Form, "title">>(this, { onGet: (read) => { seen.push(read.name); }, onSet: (write) => { seen.push([this.retries, write.value]); } });
    }
  }
  const form = new Form();
  form.title += "!";
  expect([seen, new Form().title, Object.keys(form), Object.keys(Form.prototype)]).to.eql([["title", [3, "first!"], "title"], "first", ["options"], []]);
});

test("an accessor field is intercepted beside a decorator, and in an instance that a static field makes", () => {
  const seen: unknown[] = [];
  const noted = (_: unknown, __: unknown) => {};
  class Decorated {
    @noted accessor level = 1;
    constructor() { intercept<Decorated>(this, { onGet: (read) => void seen.push(read.name) }); }
  }
  class Config {
    static shared = new Config();
    accessor level = 0;
    constructor() { intercept<Config>(this, { onSet: (write) => void seen.push(write.value) }); this.level = 3; }
  }
  expect([new Decorated().level, seen]).to.eql([1, [3, "level"]]);
});
