// A group calls a method on each item and collects the results. Promises start together and are joined.
import { delegateToEach } from "ts-delegate-to";

class Sensor {
  constructor(
    readonly room: string,
    private value: number,
  ) {}

  calibrate(offset: number) {
    this.value += offset;
  }

  async read() {
    return this.value;
  }
}

const sensors = delegateToEach([new Sensor("hall", 19), new Sensor("attic", 24)]);
sensors.calibrate(1);
console.log(sensors.room, await sensors.read());
// → [ 'hall', 'attic' ] [ 20, 25 ]
