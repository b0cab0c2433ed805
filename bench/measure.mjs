export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs every contender once a round, in a rotating order, so that drift in the machine falls on all alike. */
export async function interleave(contenders, rounds) {
  const entries = Object.entries(contenders);
  const samples = Object.fromEntries(entries.map(([name]) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const [name, run] = entries[(round + turn) % entries.length];
      samples[name].push(await run());
    }
  }
  return samples;
}

/** The median over the rounds of one contender's figure divided by another's in the same round. */
export function ratio(samples, baseline, pick = (sample) => sample) {
  return median(samples.map((sample, round) => pick(sample) / pick(baseline[round])));
}

export function printTable(title, header, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log(`\n${title}\n\n${[header, header.map(() => "---"), ...rows].map(line).join("\n")}`);
}

export const times = (value) => `${value.toFixed(value < 10 ? 2 : 0)}×`;
