// needs: extensions
import { delegateTo } from "ts-delegate-to";

test("an .mts file stays an ES module", () => {
  expect([delegateTo(new Date(5)).getTime(), typeof import.meta]).to.eql([5, "object"]);
});
