// Each step of `a.b.a.c` gives a new chain that knows how it was reached. A misspelt step is a type error.
import { implement } from "ts-delegate-to";

interface Chain {
  readonly a: Chain;
  readonly b: Chain;
  readonly c: Chain;
  path(): string;
}

function chain(steps: string[]): Chain {
  return implement<Chain>({
    get: (read) => chain([...steps, read.name]),
    call: () => steps.join("/"),
  });
}

console.log(chain([]).a.b.a.c.path());
// → a/b/a/c
