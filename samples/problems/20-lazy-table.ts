// A costly constant is built once, at first use, and is still a plain `const` to those who use it.
import { delegateTo } from "ts-delegate-to";

function sieve(limit: number): ReadonlySet<number> {
  console.log("building");
  const primes = new Set(Array.from({ length: limit - 1 }, (_, index) => index + 2));
  for (const prime of primes) for (let n = prime * prime; n <= limit; n += prime) primes.delete(n);
  return primes;
}

const PRIMES = delegateTo(sieve(10_000), { lazy: true });

console.log("started");
console.log(PRIMES.has(7919), PRIMES.size);
// → started
// → building
// → true 1229
