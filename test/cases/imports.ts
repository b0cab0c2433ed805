import * as namespace from "ts-delegate-to";
import { delegateTo as aliased } from "ts-delegate-to";
import byDefault, { markers } from "./lib/barrel.js";
import { passOn, unrelated } from "./lib/second-barrel.js";
import { MemoryStore, type Store } from "./lib/store.js";

test("a marker is found under any name", () => {
  const store = new MemoryStore();
  const views = [namespace.delegateTo<Store>(store), namespace["delegateTo"](store), aliased(store), passOn(store), markers.delegateTo(store), byDefault(store, {})];
  expect(views.map((view) => view !== store && view.label)).to.eql(Array(6).fill("memory"));
  expect(unrelated).to.equal(7);
});

test("a stranger of the same name is left alone", () => {
  const delegateTo = (value: number) => [value];
  const object = { intercept: () => "mine", delegateTo };
  expect([delegateTo(1), object.intercept(), object.delegateTo(2)]).to.eql([[1], "mine", [2]]);
});
