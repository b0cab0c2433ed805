import { implement, intercept, type Call, type PendingCall, type Read, type Write } from "ts-delegate-to";
import { exactly, store, type Store } from "./support.js";

intercept<Store>(store, {
  before(call) {
    exactly<typeof call.name, "get" | "put" | "load">(true);
    if (call.name === "put") exactly<typeof call.args, [key: string, value: number]>(true);
    // @ts-expect-error: `label` is a property
    if (call.name === "label") return;
  },
  around: (call) => {
    if (call.name !== "get") return call.proceed();
    // @ts-expect-error: `get` takes a string
    call.proceedWith(1);
    return call.proceedWith(call.args[0].trim())?.toFixed();
  },
  after: (_, result) => exactly<typeof result, number | string | void | undefined>(true),
  onError: () => "fallback",
  onSet(write) {
    exactly<typeof write, { readonly name: "label"; readonly value: string } | { readonly name: "count"; readonly value: number }>(true);
  },
});

intercept<Store>(store, { finally: ({ name, args }) => name === "put" && args[1].toFixed() });
// @ts-expect-error: no method of a store gives a Date
intercept<Store>(store, { onError: () => new Date() });
// @ts-expect-error: there is no such hook
intercept<Store>(store, { befor() {} });
// @ts-expect-error: only `around` may proceed
intercept<Store>(store, { before: (call) => call.proceed() });
// @ts-expect-error: a Date is not a store
intercept<Store>(new Date(), {});

exactly<Read<Store>["name"], "count" | "label">(true);
exactly<Write<{ anything: any }>["name"], "anything">(true);
exactly<Call<{ close?(code: number): void }>["args"], [code: number]>(true);
exactly<ReturnType<PendingCall<Pick<Store, "load">>["proceed"]>, Promise<string>>(true);
export const made: Store = implement({ call: () => 1, get: () => 1, set() {} });
