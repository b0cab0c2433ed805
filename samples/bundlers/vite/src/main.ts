import { delegateTo, intercept } from "ts-delegate-to";
import type { Logged } from "./logged";

class Pen extends delegateTo<CanvasRenderingContext2D>("context") {
  readonly calls: string[] = [];

  constructor(protected context: CanvasRenderingContext2D) {
    super();
    intercept<Pick<CanvasRenderingContext2D, Logged>>(this, { before: (call) => this.calls.push(call.name) });
  }

  disc(x: number, y: number, colour: string) {
    this.beginPath();
    this.arc(x, y, 60, 0, 2 * Math.PI);
    this.fillStyle = colour;
    this.fill();
    this.stroke();
  }
}

const pen = new Pen(document.querySelector("canvas")!.getContext("2d")!);
pen.lineWidth = 4;
pen.disc(160, 90, "tomato");
pen.disc(320, 90, "steelblue");

document.title = pen.calls.join(" ");
pen.font = "20px sans-serif";
pen.fillStyle = "black";
pen.fillText(`Logged: ${document.title}`, 20, 200);
