// A `Response` with one method replaced, for code that checks `instanceof`.
import { delegateTo } from "ts-delegate-to";

function shouting(real: Response): Response {
  return {
    ...delegateTo(real, { instanceOf: Response }),
    text: async () => (await real.text()).toUpperCase(),
  };
}

const response = shouting(new Response("created", { status: 201 }));
console.log(response instanceof Response, response.status, await response.text());
// → true 201 CREATED
