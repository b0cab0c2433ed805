import { expect } from "chai";

/** The lines of a source that end in `// error: code words…`, or the same with `warning`. */
export function expectedIn(text, severity) {
  return text.split("\n").flatMap((source, index) => {
    const [, code, words] = new RegExp(`// ${severity}: (\\S+) ?(.*)`).exec(source) ?? [];
    return code ? [{ line: index + 1, code, words }] : [];
  });
}

/** Each annotated line of a file must be reported, with those words, and no other may be. */
export function expectReported(output, file, text, severity) {
  const pattern = new RegExp(`^src/(\\S+)\\((\\d+),\\d+\\): ${severity} TS\\d+: ts-delegate-to\\((.+?)\\): (.*)`, "gm");
  const reported = [...output.matchAll(pattern)]
    .filter((match) => match[1] === file)
    .map(([, , line, code, message]) => ({ line: Number(line), code, message }));
  const expected = expectedIn(text, severity);
  const places = (all) => all.map(({ line, code }) => `${line} ${code}`);
  expect(places(reported), output.slice(0, 200)).to.deep.equal(places(expected));
  expected.forEach(({ words }, index) => expect(reported[index].message).to.include(words));
}
