import { implement } from "ts-delegate-to";

declare global { namespace JSX { interface IntrinsicElements { b: { title: string } } } }
const h = (tag: string, attributes: object, ...children: unknown[]) => [tag, attributes, children];

test("a hook may hold JSX", () => {
  const view = implement<{ bold(text: string): unknown }>({ call: ({ name, args }) => <b title={name}>{args[0]}</b> });
  expect(view.bold("x")).to.eql(["b", { title: "bold" }, ["x"]]);
});
