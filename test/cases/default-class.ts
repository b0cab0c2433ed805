// needs: es2015
import { intercept } from "ts-delegate-to";

const seen: unknown[] = [];
const baseOf = () => class { list() { return "rows"; } };

export default class extends baseOf() {
  constructor() { super(); intercept<{ list(): string }>(this, { before: (call) => void seen.push(call.name) }); }
}

test("a default class with no name is intercepted", async () => {
  const { default: Listing } = await import("./default-class.js");
  expect([new Listing().list(), seen]).to.eql(["rows", ["list"]]);
});
