// Every inherited `set…` method does one more thing. A setter that the base class gains later is covered too.
import { intercept, type Matching } from "ts-delegate-to";

class AuditedDate extends Date {
  readonly changes: string[] = [];

  constructor(time: number) {
    super(time);
    intercept<Matching<Date, `set${string}`>>(this, { after: (call) => this.changes.push(call.name) });
  }
}

const date = new AuditedDate(0);
date.setUTCFullYear(2000);
date.setUTCHours(12, 30);
console.log(date.toISOString(), date.changes);
// → 2000-01-01T12:30:00.000Z [ 'setUTCFullYear', 'setUTCHours' ]
