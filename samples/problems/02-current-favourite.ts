// A favourite points into a list and can be re-pointed. The target is a place, which is read at each access.
import { delegateTo } from "ts-delegate-to";

interface Book {
  title: string;
  pages: number;
}

interface Favourite extends Book {}
class Favourite {
  index = 0;

  constructor(readonly shelf: Book[]) {
    delegateTo<Book>(this.shelf[this.index]);
  }

  get hours() {
    return this.pages / 40;
  }
}

const favourite = new Favourite([
  { title: "Emma", pages: 480 },
  { title: "Candide", pages: 120 },
]);
console.log(favourite.title, favourite.hours);
favourite.index = 1;
console.log(favourite.title, favourite.hours);
// → Emma 12
// → Candide 3
