import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import delegate from "../dist/src/eslint.js";
import { largeProject } from "./large-project.mjs";
import { interleave, median, printTable, ratio, times } from "./measure.mjs";

const FILE = "src/m501.ts";

/** Each run has a new text, and comes after a pause, as in an editor. */
async function rowOf(typescript) {
  const project = largeProject({ typescript, isMarked: true });
  const source = project.read(FILE).replace('"inner"', '"iner"');
  let edits = 0;
  const linter = (count, ...more) => {
    const eslint = new ESLint({
      cwd: project.dir,
      overrideConfigFile: true,
      overrideConfig: [...tseslint.configs.strict, ...more],
    });
    return async () => {
      await new Promise((resolve) => setTimeout(resolve, 200));
      const start = performance.now();
      const [{ messages }] = await eslint.lintText(`${source}// ${edits++}\n`, { filePath: project.path(FILE) });
      if (messages.length !== count) throw new Error(JSON.stringify(messages));
      return performance.now() - start;
    };
  };
  const contenders = { ours: linter(1, delegate.configs.recommended), bare: linter(0) };
  await interleave(contenders, 2);
  const { ours, bare } = await interleave(contenders, 15);
  const name = `TypeScript ${typescript === 5 ? "5.9" : typescript}`;
  return [name, ...[bare, ours].map((samples) => `${median(samples).toFixed(0)} ms`), times(ratio(ours, bare))];
}

export async function benchLint() {
  const rows = [await rowOf(7), await rowOf(5)];
  printTable(
    "A warm run of ESLint on one edited file of the same project",
    ["", "Without the plugin", "With it", "Ratio"],
    rows,
  );
}
