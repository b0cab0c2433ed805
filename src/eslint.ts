// `export default [...others, delegate.configs.recommended]`
import { PACKAGE_NAME } from "../transformer/find/marker-names.js";
import { Linting } from "./editor/linting.js";

interface Position {
  line: number;
  column: number;
}

interface RuleContext {
  readonly filename: string;
  readonly sourceCode: { readonly text: string; getLocFromIndex(index: number): Position };
  report(problem: { loc: { start: Position; end: Position }; message: string }): void;
}

interface Message {
  ruleId: string | null;
  severity: 0 | 1 | 2;
  message: string;
  line: number;
  column: number;
}

const RULE = `${PACKAGE_NAME}/markers`;
const linting = new Linting();

const markers = {
  meta: {
    type: "problem" as const,
    docs: { description: "Report the errors and warnings that a build would give for the markers." },
    schema: [],
  },
  create: (context: RuleContext) => ({
    Program(): void {
      const { filename, sourceCode } = context;
      const at = (index: number): Position => sourceCode.getLocFromIndex(Math.min(index, sourceCode.text.length));
      for (const { start, end, message } of linting.problemsOf(filename, sourceCode.text))
        context.report({ loc: { start: at(start), end: at(end) }, message });
    },
  }),
};

/** A rule has one severity, and no say in what other rules report. A processor has both. */
const processor = {
  meta: { name: RULE },
  supportsAutofix: true,
  preprocess(text: string, fileName: string): string[] {
    linting.start(fileName, text);
    return [text];
  },
  postprocess<M extends Message>(messages: M[][], fileName: string): M[] {
    const verdict = linting.finish(fileName);
    return messages
      .flat()
      .filter((message) => !verdict.excuses(message))
      .map((each) => (each.ruleId === RULE && verdict.isWarning(each.message) ? { ...each, severity: 1 } : each));
  },
};

const parts = { meta: { name: PACKAGE_NAME }, rules: { markers }, processors: { markers: processor } };

const recommended = {
  name: `${PACKAGE_NAME}/recommended`,
  files: ["**/*.{ts,tsx,mts,cts}"],
  plugins: { [PACKAGE_NAME]: parts as object },
  processor,
  rules: { [RULE]: "error" as const },
};

const plugin = Object.assign(parts, { configs: { recommended } });

/* eslint-disable @typescript-eslint/no-unsafe-member-access -- Node finds the named exports of CommonJS by these lines */
exports.meta = plugin.meta;
exports.rules = plugin.rules;
exports.processors = plugin.processors;
exports.configs = plugin.configs;
/* eslint-enable @typescript-eslint/no-unsafe-member-access */

export = plugin;
