// A melody is stored as text and borrows methods from an array that is computed from it.
// `wrap` turns results into melodies and `unwrap` arguments into arrays. Hooks compute the array and write it back.
import { delegateTo, intercept } from "ts-delegate-to";

interface Borrowed {
  slice(start?: number, end?: number): Melody;
  concat(other: Melody): Melody;
  push(...notes: string[]): number;
}

interface Melody extends Borrowed {}
class Melody {
  #notes: string[] = [];

  constructor(public text: string) {
    delegateTo<Borrowed>(this.#notes, {
      wrap: (notes: string[]) => new Melody(notes.join(" ")),
      unwrap: (other: Melody) => other.text.split(" "),
    });
    intercept<Borrowed>(this, {
      before: () => {
        this.#notes = this.text.split(" ");
      },
      after: (call) => {
        if (call.name === "push") this.text = this.#notes.join(" ");
      },
    });
  }
}

const melody = new Melody("C D E").slice(1).concat(new Melody("G"));
melody.push("A");
console.log(melody instanceof Melody, melody.text);
// → true D E G A
