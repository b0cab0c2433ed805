// A class holds an array and should take `push`, `length` and iteration itself.
// `delegateTo` adds the members, and `intercept` traces the calls among them.
import { delegateTo, intercept } from "ts-delegate-to";

type List = Pick<string[], "push" | "length" | typeof Symbol.iterator>;

class Playlist extends delegateTo<List>("#songs") {
  #songs: string[] = [];

  constructor() {
    super();
    intercept<List>(this, { before: (call) => console.log(String(call.name), call.args) });
  }
}

const playlist = new Playlist();
playlist.push("Intro", "Outro");
console.log(playlist.length, [...playlist].join());
// → push [ 'Intro', 'Outro' ]
// → Symbol(Symbol.iterator) []
// → 2 Intro,Outro
