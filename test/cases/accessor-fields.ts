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
