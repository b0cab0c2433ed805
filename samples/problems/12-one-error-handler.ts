// One handler takes the errors of all methods, thrown or rejected, with the method's name and the object's data.
import { intercept } from "ts-delegate-to";

class Account {
  constructor(readonly id: string) {
    intercept<Account>(this, {
      onError: (call, error) => {
        throw new Error(`${call.name} failed for ${this.id}`, { cause: error });
      },
    });
  }

  async withdraw(amount: number) {
    if (amount > 100) throw new RangeError("over the limit");
  }
}

await new Account("A-7").withdraw(500).catch((error) => console.log(error.message, "-", error.cause.message));

// The same for an object that is someone else's. What the handler returns is the result.
const json = intercept<Pick<JSON, "parse">>(JSON, { onError: (call) => `${call.name} refused ${call.args[0]}` });
console.log(json.parse("{oops"));
// → withdraw failed for A-7 - over the limit
// → parse refused {oops
