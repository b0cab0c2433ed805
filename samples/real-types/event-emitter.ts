// A job has an emitter and is not one. `on` still gives back the job, so calls chain.
import { EventEmitter } from "node:events";
import { delegateTo } from "ts-delegate-to";

class Job extends delegateTo<EventEmitter>("#events") {
  #events = new EventEmitter();

  run() {
    this.#events.emit("progress", 50);
    this.#events.emit("done");
  }
}

new Job()
  .on("progress", (percent) => console.log(`${percent}%`))
  .once("done", () => console.log("done"))
  .run();
// → 50%
// → done
