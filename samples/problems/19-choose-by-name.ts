// A config names a solver. The list of right names comes from the class, so it cannot fall behind.
import { methodsOf } from "ts-delegate-to";

class SquareRoots {
  steps = 20;

  builtIn(n: number) {
    return Math.sqrt(n);
  }

  newton(n: number) {
    let guess = n;
    for (let step = 0; step < this.steps; step++) guess = (guess + n / guess) / 2;
    return guess;
  }
}

function solve(solver: string, n: number) {
  const names = methodsOf<SquareRoots>();
  const name = names.find((known) => known === solver);
  return name ? new SquareRoots()[name](n) : `No solver "${solver}". Choose from: ${names.join(", ")}`;
}

console.log(solve("newton", 81));
console.log(solve("toString", 81));
// → 9
// → No solver "toString". Choose from: builtIn, newton
