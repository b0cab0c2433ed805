// An object with private state cannot be cloned, so its calls are recorded and replayed on a new one.
// A wrapper has no hidden state of its own, so it can be copied without running its constructor.
import { delegateTo, intercept, type Call } from "ts-delegate-to";

type Query = Pick<URLSearchParams, "append" | "delete" | "toString">;

class Recorded extends delegateTo<Query>("query") {
  query = new URLSearchParams();
  calls: Call<Query>[] = [];

  constructor() {
    super();
    intercept<Query>(this, { after: (call) => this.calls.push(call) });
  }

  copy(): Recorded {
    const copy: Recorded = Object.assign(Object.create(Recorded.prototype), {
      query: new URLSearchParams(),
      calls: [],
    });
    for (const call of this.calls) {
      if (call.name === "append") copy.append(...call.args);
      if (call.name === "delete") copy.delete(...call.args);
    }
    return copy;
  }
}

const original = new Recorded();
original.append("page", "1");
const copy = original.copy();
copy.append("sort", "name");
console.log(`${original} | ${copy} |`, Object.keys(original));
// → page=1 | page=1&sort=name | [ 'query', 'calls' ]
