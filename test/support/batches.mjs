import fc from "fast-check";

const BATCH = 500;

/**
 * Checks random values that are cheap to judge together and slow to judge alone, as programs are.
 * `judge` gives a fault, or nothing, for each of a list. The first one at fault is shrunk, and thrown with its fault.
 */
export async function checkInBatch(
  arbitrary,
  { seed, count, shrinkFor = Number(process.env.SHRINK_MS ?? 150_000) },
  judge,
) {
  const parameters = { seed, numRuns: count, unbiased: true };
  const values = fc.sample(arbitrary, parameters);
  const faults = [];
  for (let start = 0; start < count; start += BATCH) faults.push(...(await judge(values.slice(start, start + BATCH))));
  const known = new Map(values.map((value, index) => [JSON.stringify(value), faults[index]]));
  if (!faults.some(Boolean)) return;

  let smallest = faults.find(Boolean);
  const holds = async (value) => {
    const key = JSON.stringify(value);
    if (!known.has(key)) known.set(key, (await judge([value]))[0]);
    smallest = known.get(key) ?? smallest;
    return !known.get(key);
  };
  await fc.check(fc.asyncProperty(arbitrary, holds), { ...parameters, interruptAfterTimeLimit: shrinkFor });
  throw new Error(
    `${faults.filter(Boolean).length} of ${count} are at fault with seed ${seed}. The smallest found:\n${smallest}`,
  );
}

/** Nothing if two lists of events are the same; otherwise where they part. */
export function firstDifference(actual, expected) {
  const [got, wanted] = [actual, expected].map((events) => events.map((event) => fc.stringify(event)));
  const at = [...got, undefined].findIndex((event, index) => event !== wanted[index]);
  return at < 0 ? undefined : `Event ${at} is ${got[at]}, and should be ${wanted[at]}.`;
}
