// Every read, write and call is logged. The receiver stays the object, so its private field still works.
import { intercept } from "ts-delegate-to";

class Thermostat {
  #celsius = 20;

  get celsius() {
    return this.#celsius;
  }

  set celsius(value) {
    this.#celsius = value;
  }

  raise(by: number) {
    this.#celsius += by;
  }
}

const thermostat = intercept(new Thermostat(), {
  onGet: (read) => console.log(`read ${read.name}`),
  onSet: (write) => console.log(`write ${write.name} = ${write.value}`),
  before: (call) => console.log(`call ${call.name}(${call.args.join()})`),
});

thermostat.celsius = 18;
thermostat.raise(3);
console.log(thermostat.celsius);
// → write celsius = 18
// → call raise(3)
// → read celsius
// → 21
