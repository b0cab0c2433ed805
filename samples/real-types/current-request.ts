// One import stands for the headers of whichever request is being served.
import { AsyncLocalStorage } from "node:async_hooks";
import { delegateTo } from "ts-delegate-to";

const requests = new AsyncLocalStorage<Request>();
const headers = delegateTo(requests.getStore()!.headers, { live: true });

async function greet() {
  await Promise.resolve();
  console.log("hello", headers.get("user"));
}

const from = (user: string) => new Request("http://localhost/", { headers: { user } });
await Promise.all([requests.run(from("Ada"), greet), requests.run(from("Grace"), greet)]);
// → hello Ada
// → hello Grace
