import { intercept } from "ts-delegate-to";
import { send } from "./lib/body-effects.js";

test("an import is loaded though a hook skips the only method that uses it", () => {
  class Mailer {
    constructor() { intercept<Mailer>(this, { around: (call) => (call.name === "mail" ? undefined : call.proceed()) }); }
    mail() { send(); }
    idle() {}
  }
  new Mailer().mail();
  expect((globalThis as any).alsoLoaded.splice(0)).to.eql(["body"]);
});
