// A library's methods make new objects of the library's kind. `wrap` turns each into ours.
import { delegateTo } from "ts-delegate-to";

class Point {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}

  moved(dx: number, dy: number) {
    return new Point(this.x + dx, this.y + dy);
  }

  scaled(factor: number) {
    return new Point(this.x * factor, this.y * factor);
  }
}

interface Pin {
  moved(dx: number, dy: number): Pin;
  scaled(factor: number): Pin;
}
class Pin extends Point {
  constructor(
    readonly point: Point,
    readonly label: string,
  ) {
    super(point.x, point.y);
    delegateTo<Pick<Pin, "moved" | "scaled">>(this.point, { wrap: (made: Point) => new Pin(made, this.label) });
  }
}

const pin = new Pin(new Point(1, 1), "home").moved(1, 2).scaled(10);
console.log(pin instanceof Pin, pin.label, pin.x, pin.y);
// → true home 20 30
