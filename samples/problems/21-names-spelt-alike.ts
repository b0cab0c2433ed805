// A method, its parameter and a module-level function are all called `log`.
// The hook is placed inside that method, and its `log` still means the function.
import { intercept } from "ts-delegate-to";

function log(line: string) {
  console.log(`audit: ${line}`);
}

class Sawmill {
  constructor() {
    intercept<Sawmill>(this, { before: (call) => log(`${call.name}(${call.args[0]})`) });
  }

  log(log: string) {
    return `planks of ${log}`;
  }
}

console.log(new Sawmill().log("oak"));
// → audit: log(oak)
// → planks of oak
