import { intercept } from "ts-delegate-to";

declare function log(...values: unknown[]): void;
export class Captures {
  constructor(readonly field: string, tag: string) {
    const local = 1;
    intercept<Captures>(this, { before: () => log(tag) }); // error: captured-local "tag"
    intercept<Captures>(this, { before: () => log({ local }) }); // error: captured-local "local"
    intercept<Captures>(this, { before: () => log(field) }); // error: captured-local "field"
    intercept<Captures>(this, { before: () => log(arguments) }); // error: captured-local "arguments"
    intercept<Captures>(this, { before: (tag) => log(tag, this.field, 0 as typeof local) });
  }
  run() {}
}
export class Arrow { run = () => {}; constructor() { intercept<Arrow>(this, { before() {} }); } } // error: not-interceptable "run"
export class Field { size = 0; constructor() { intercept<Field>(this, { onSet() {} }); } } // error: not-interceptable "size"
export class Untouched { size = 0; run() {} constructor() { intercept<Untouched>(this, { before() {} }); } }
export class Heir extends Untouched { constructor() { super(); intercept<Heir>(this, { onGet() {} }); } } // error: not-interceptable "size"
export abstract class Abstract { abstract run(): void; constructor() { intercept<Abstract>(this, { before() {} }); } } // error: not-interceptable no body
export class Stored extends Untouched { accessor title = ""; constructor() { super(); intercept<Pick<Stored, "title">>(this, { onGet: () => super.run() }); } } // error: not-interceptable `super`
