// No known program makes us write code that does not parse, so the compiler is shown a damaged copy of what we wrote.
import { expect } from "chai";
import { expandedText } from "../dist/transformer/apply/expanded-text.js";
import { Expander } from "../dist/transformer/expander.js";
import { Workspace } from "../dist/transformer/workspace/workspace.js";
import { Project } from "./support/project.mjs";

const SOURCE = `import { delegateTo } from "ts-delegate-to";\nexport const view = delegateTo({ run() {} });`;

describe("expanded text that does not parse", () => {
  for (const typescript of [4, 7]) {
    it(`is an internal error and no output on TypeScript ${typescript}`, () => {
      const project = new Project({ typescript, files: { "src/main.ts": SOURCE } });
      const workspace = new Workspace();
      try {
        const { checker } = workspace.open(project.path("tsconfig.json")).expander;
        const parse = checker.syntaxErrorInText.bind(checker);
        checker.syntaxErrorInText = (fileName, text) => parse(fileName, text.replace("target.run()", "target.run(;"));
        const expansion = new Expander(checker).expand(project.path("src/main.ts"));
        expect(expansion.problems.map(({ code, line }) => [code, line])).to.deep.equal([["internal", 2]]);
        expect(expandedText(expansion).code).to.equal(SOURCE);
      } finally {
        workspace.close();
      }
    });
  }
});
