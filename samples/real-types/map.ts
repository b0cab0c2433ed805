import { delegateTo } from "ts-delegate-to";

type Counts = Pick<Map<string, number>, "get" | "has" | "size">;

class Tally extends delegateTo<Counts>("#counts") {
  #counts = new Map<string, number>();

  add(word: string) {
    this.#counts.set(word, (this.get(word) ?? 0) + 1);
  }
}

const tally = new Tally();
for (const word of "to be or not to be".split(" ")) tally.add(word);
console.log(tally.get("be"), tally.has("question"), tally.size);
// → 2 false 4
