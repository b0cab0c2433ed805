import fs from "node:fs";
import { times } from "./measure.mjs";

const [WIDTH, LEFT, ROW, BAR, TOP] = [720, 215, 38, 13, 58];
const SERIES = [
  { label: "ts-delegate-to", colour: "#1a7f37" },
  { label: "Proxy", colour: "#8c959f" },
];

/** Bars for each scenario's time as a multiple of the hand-written code's. */
export function drawChart(results, file) {
  const scale = (WIDTH - LEFT - 50) / Math.max(...results.map(({ ratios }) => ratios[1]));
  const legend = SERIES.map(({ label, colour }, index) => {
    const x = LEFT + index * 130;
    return `<rect x="${x}" y="31" width="11" height="11" fill="${colour}"/><text x="${x + 16}" y="41">${label}</text>`;
  });
  const rows = results.flatMap(({ name, ratios }, row) => [
    `<text x="${LEFT - 10}" y="${TOP + row * ROW + BAR + 4}" text-anchor="end">${name.replaceAll("`", "")}</text>`,
    ...SERIES.map(({ colour }, index) => {
      const [y, width] = [TOP + row * ROW + index * (BAR + 1), ratios[index] * scale];
      const bar = `<rect x="${LEFT}" y="${y}" width="${width.toFixed(1)}" height="${BAR}" fill="${colour}"/>`;
      return `${bar}<text x="${(LEFT + width + 5).toFixed(1)}" y="${y + BAR - 2}">${times(ratios[index])}</text>`;
    }),
  ]);
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${TOP + results.length * ROW}" font-family="sans-serif" font-size="12" fill="#1f2328">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="${LEFT}" y="20" font-size="14" font-weight="bold">Time as a multiple of hand-written code (shorter is better)</text>`,
    ...legend,
    ...rows,
    "</svg>\n",
  ];
  fs.writeFileSync(file, svg.join("\n"));
}
