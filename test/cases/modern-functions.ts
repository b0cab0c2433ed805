// needs: es2018
import { intercept } from "ts-delegate-to";

test("async methods and async generators stay what they are", async () => {
  const log: string[] = [];
  class Base { async word() { return "base"; } }
  class Feed extends Base {
    constructor() { super(); intercept<Feed>(this, { after: (call) => { log.push(call.name); } }); }
    override async word() { return (await super.word()) + "!"; }
    async *words() { yield await super.word(); }
  }
  const feed = new Feed();
  for await (const word of feed.words()) log.push(word);
  expect([await feed.word(), log]).to.eql(["base!", ["words", "base", "word"]]);
  expect([feed.word.constructor.name, feed.words.constructor.name]).to.eql(["AsyncFunction", "AsyncGeneratorFunction"]);
});

test("a hidden Promise or Object does not break generated code", () => {
  const Promise = 1, Object = 2;
  const seen: unknown[] = [];
  const view = { ...{ a: 1 }, ...intercept({ load: () => globalThis.Promise.resolve(3), size: 1 }, { after: (_, result) => { seen.push(Promise, Object, result); } }) };
  return view.load().then(() => expect(seen).to.eql([1, 2, 3]));
});
