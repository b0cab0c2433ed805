// Template strings, JSON, arithmetic and spreading each look for a member, some by a symbol. All are forwarded.
import { delegateTo } from "ts-delegate-to";

type Moment = Pick<Date, "toJSON" | typeof Symbol.toPrimitive>;
type Guests = Pick<string[], "toString" | typeof Symbol.iterator>;

interface Party extends Moment, Guests {}
class Party {
  constructor(
    readonly start: Date,
    readonly guests: string[],
  ) {
    delegateTo<Moment>(this.start);
    delegateTo<Guests>(this.guests);
  }
}

const party = new Party(new Date(86_400_000), ["Ada", "Alan"]);
console.log(JSON.stringify(party), +party, party.toString(), [...party].length);
// → "1970-01-02T00:00:00.000Z" 86400000 Ada,Alan 2
