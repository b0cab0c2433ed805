import { delegateTo, intercept } from "ts-delegate-to";
import { keyed, useAll, useMapped, type Keyed, type Mapped } from "./lib/keyed.js";

const local = Symbol("local");

test("symbols that this file does not import are imported for it", () => {
  class Wrapper extends delegateTo<Keyed>("inner") { inner = keyed; }
  expect(useAll(new Wrapper())).to.eql(["audit", 1, "hello", "deep"]);
  expect(useAll(delegateTo(keyed))).to.eql(["audit", 1, "hello", "deep"]);
});

test("a symbol key of a mapped type is found without a declaration", () => {
  expect(useMapped(delegateTo<Mapped>(keyed))).to.equal("audit");
});

test("a symbol of this file is used by its name, and hooks see it", () => {
  const names: unknown[] = [];
  const view = intercept({ [local]: (local: number) => local + 1 }, { before: (call) => { names.push(call.name); } });
  expect([view[local](1), names]).to.eql([2, [local]]);
});

test("well-known symbols are reached where Symbol is hidden", () => {
  const Symbol = "hidden";
  class Words extends delegateTo<Iterable<string>>("list") { list = [Symbol]; }
  expect(Array.from(new Words())).to.eql(["hidden"]);
});
