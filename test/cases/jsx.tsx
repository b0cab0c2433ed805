import { implement, intercept } from "ts-delegate-to";

declare global { namespace JSX { interface IntrinsicElements { b: { title: string } } } }
const h = (tag: unknown, attributes: object, ...children: unknown[]) => [tag, attributes, children];

test("a hook may hold JSX", () => {
  const view = implement<{ bold(text: string): unknown }>({ call: ({ name, args }) => <b title={name}>{args[0]}</b> });
  expect(view.bold("x")).to.eql(["b", { title: "bold" }, ["x"]]);
});

test("a parameter does not hide the JSX factory", () => {
  class Own { constructor() { intercept<Own>(this, { around: (call) => <b title={call.proceed()} /> }); } size(h: number) { return String(h); } }
  const shapes = implement<{ rect(w: number, h: number): unknown }>({ call: (call) => <b title={call.name} /> });
  expect([shapes.rect(1, 2), new Own().size(3)]).to.eql([["b", { title: "rect" }, []], ["b", { title: "3" }, []]]);
});

test("a hook's parameter stays a component", () => {
  const Page = () => null;
  const seen: any[] = [];
  const router = { current: Page as typeof Page | undefined, find: () => Page };
  const view = intercept(router, {
    after: (_, Found) => void seen.push(<Found />),
    onSet: ({ value: Given }) => void (Given && seen.push(<Given></Given>)),
  });
  view.current = view.find();
  expect(seen.map(([tag]) => tag)).to.eql([Page, Page]);
});
