import { createRequire } from "node:module";

interface Output {
  readonly code: string;
  readonly map: object;
}

interface BabelJest {
  createTransformer(options: object): { process(code: string, fileName: string, options: object): Output };
}

const HOISTED = /\bjest\s*\.\s*(mock|unmock|deepUnmock|enableAutomock|disableAutomock)\(/;

/** Moves `jest.mock` above the imports, as Jest's users expect. Jest's own Babel step does it, and follows our inline map. */
export function hoistMocks(compiled: Output, fileName: string, options: object): Output {
  if (!HOISTED.test(compiled.code)) return compiled;
  // It knows `jest` only by that name. Spaces keep the map's columns.
  const code = compiled.code.replace(/\bglobals_\d+\.(?=jest\s*\.)/g, (prefix) => " ".repeat(prefix.length));
  const babelJest = createRequire(require.main?.filename ?? fileName)("babel-jest") as BabelJest;
  const transformer = babelJest.createTransformer({ babelrc: false, configFile: false });
  return transformer.process(code, fileName, { ...options, instrument: false });
}
