// needs: extensions
import markers = require("ts-delegate-to");

declare const module: { exports: object };

test("a .cts file stays CommonJS", () => {
  expect([markers.delegateTo(new Date(5)).getTime(), typeof module.exports]).to.eql([5, "object"]);
});
