// Code runs around a method of an object that we did not make.
import { intercept } from "ts-delegate-to";

class Door {
  open() {
    console.log("open");
  }
}

// On a wrapper, only those who hold the wrapper run the hook.
const door = new Door();
intercept(door, { before: () => console.log("knock") }).open();

// Patched in place, everyone does. The target holds the method as it was, so the patch does not call itself.
Object.assign(door, intercept({ open: door.open.bind(door) }, { after: () => console.log("chime") }));
door.open();
// → knock
// → open
// → open
// → chime
