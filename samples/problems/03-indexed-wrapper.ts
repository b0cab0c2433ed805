// Indexing a wrapper reaches the wrapped array. Accessors need names, so `indices` says how many positions there are.
import { delegateTo } from "ts-delegate-to";

class Vector extends delegateTo<{ [axis: number]: number }>("values", { indices: 3 }) {
  readonly values = new Float64Array(3);

  get norm() {
    return Math.hypot(this[0], this[1], this[2]);
  }
}

const vector = new Vector();
vector[0] = 3;
vector[2] = 4;
console.log(vector.norm, vector.values.join());
// → 5 3,0,4
