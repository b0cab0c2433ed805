import { Base, Box, createObject } from "./objects.mjs";

/** Runs a compiled scenario's steps on the wrapper or on the twin, and tells all that was seen from both sides. */
export async function play(scenario, { make, steps }, side) {
  const events = [];
  const { object, inspect } = createObject(scenario, side, (...values) => events.push(values));
  const subject = side === "target" ? make(object, Box, Base) : object;
  const describe = async (value) => {
    if (value === subject || value === object) return value === subject ? "itself" : "the bare target";
    return value instanceof Promise ? [value.status?.() ?? "promise", await value.then(describe, String)] : value;
  };
  const note = async (...values) => void events.push(inspect(), await Promise.all(values.map(describe)));
  for (const step of steps) {
    await step(subject, note, Box, Base).catch((error) => events.push(String(error)));
    await new Promise(setImmediate);
    events.push(inspect());
  }
  return events;
}
