// The compiler checks each list against a helper type, in both directions, and the run checks it against the hooks.
import { delegateToEach, implement, intercept, methodsOf, type Call, type Read, type Write } from "ts-delegate-to";

interface Callable { (n: number): number }
interface Shapes {
  method(): void;
  overloaded(a: string): void;
  overloaded(a: number): void;
  generic<V>(value: V): V;
  bound(this: Shapes): void;
  takesNever(value: never): void;
  optionalMethod?(): void;
  arrow: () => void;
  readonly fixedArrow: () => void;
  optionalArrow?: () => void;
  explicitlyOptional?: (() => void) | undefined;
  onCallback: () => void;
  named: Callable;
  either: (() => void) | ((n: number) => number);
  withMembers: (() => void) & { tag: string };
  optionalWithMembers?: (() => void) & { tag: string };
  callableClass: DateConstructor;
  get gotten(): () => void;
  nullable: (() => void) | null;
  undefinable: (() => void) | undefined;
  optionalNullable?: (() => void) | null;
  functionOrText: (() => void) | string;
  maker: new () => object;
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- it is one of the shapes
  loose: Function;
  anything: any;
  unknown: unknown;
  impossible: never;
  ruledOut?: never;
  data: number;
  readonly fixed: number;
  optionalData?: number;
}
type Names<Name extends PropertyKey> = Record<Name, 1>;

const calls: Names<Call<Shapes>["name"]> = {
  method: 1, overloaded: 1, generic: 1, bound: 1, takesNever: 1, optionalMethod: 1, arrow: 1, fixedArrow: 1, optionalArrow: 1,
  explicitlyOptional: 1, onCallback: 1, named: 1, either: 1, withMembers: 1, optionalWithMembers: 1, callableClass: 1, gotten: 1,
};
const reads: Names<Read<Shapes>["name"]> & Names<Write<Shapes>["name"]> = {
  optionalMethod: 1, optionalArrow: 1, explicitlyOptional: 1, optionalWithMembers: 1, nullable: 1, undefinable: 1, optionalNullable: 1,
  functionOrText: 1, maker: 1, loose: 1, anything: 1, unknown: 1, impossible: 1, ruledOut: 1, data: 1, fixed: 1, optionalData: 1,
};
const sorted = (names: object) => Object.keys(names).sort();
const all = sorted({ ...calls, ...reads });

/** Every member holds a function, whatever its type, so that only the wrapper decides what is a call. */
function target(): any {
  const object: any = {};
  all.forEach((name) => (object[name] = function () {}));
  return object;
}

function seenBy(make: (note: (subject: { name: PropertyKey }) => void) => any, use = (wrapper: any, name: string): unknown => wrapper[name]?.(), names = all) {
  const seen: any = {};
  const wrapper = make(({ name }) => (seen[name] = 1));
  names.forEach((name) => use(wrapper, name));
  return sorted(seen);
}

test("the names in Call are those that call hooks see", () => {
  expect(seenBy((note) => intercept<Shapes>(target(), { before: (call) => note(call) }))).to.eql(sorted(calls));
  let noteInClass: (subject: { name: PropertyKey }) => void;
  class InClass { inner = target(); constructor() { intercept<Shapes>(this.inner, { before: (call) => noteInClass(call) }); } }
  expect(seenBy((note) => ((noteInClass = note), new InClass()))).to.eql(sorted(calls));
});

test("the names in Read and Write are those that onGet and onSet see", () => {
  expect(seenBy((note) => intercept<Shapes>(target(), { onGet: (read) => note(read) }))).to.eql(sorted(reads));
  const write = (wrapper: any, name: string) => Reflect.set(wrapper, name, 1);
  expect(seenBy((note) => intercept<Shapes>(target(), { onSet: (each) => note(each), before() {} }), write)).to.eql(sorted(reads).filter((name) => name !== "fixed"));
});

test("methodsOf, implement and delegateToEach take the same members for calls", () => {
  const listed: Names<ReturnType<typeof methodsOf<Shapes>>[number]> = calls;
  expect(methodsOf<Shapes>()).to.eql(sorted(listed));
  // ts-delegate-to-ignore not-provided
  expect(seenBy((note) => implement<Shapes>({ call: (call) => note(call), get() {}, set() {} }))).to.eql(sorted(calls));
  const each: any = delegateToEach<Shapes>([target()]);
  expect(all.filter((name) => typeof each[name] === "function")).to.eql(sorted(calls));
});

test("the helper types agree with the hooks on a union, an array, an index signature and a function", () => {
  type Union = { both(): void; mixed(): void; left(): void; size: number } | { both(): void; mixed: string; right?: () => void };
  const ofUnion: Names<Call<Union>["name"]> = { both: 1, mixed: 1, left: 1, right: 1 };
  const readsOfUnion: Names<Read<Union>["name"]> = { mixed: 1, size: 1, right: 1 };
  const parts: any = { both() {}, mixed() {}, left() {}, right() {}, size() {} };
  expect(seenBy((note) => intercept<Union>(parts, { before: (call) => note(call) }), undefined, sorted(parts))).to.eql(sorted(ofUnion));
  expect(seenBy((note) => intercept<Union>(parts, { onGet: (read) => note(read) }), undefined, sorted(parts))).to.eql(sorted(readsOfUnion));

  type Indexed = { [key: string]: unknown; both(): void };
  const ofIndexed: Names<Call<Indexed>["name"]> = { both: 1 };
  expect(seenBy((note) => intercept<Indexed>(parts, { before: (call) => note(call) }), undefined, sorted(parts))).to.eql(sorted(ofIndexed));

  const pushed: number[] = [];
  intercept([1], { before: (call) => { if (call.name === "push") pushed.push(...call.args); } }).push(2, 3);
  expect(pushed).to.eql([2, 3]);

  type Both = { (): void; new (): object; both(): void };
  const ofBoth: Names<Call<Both>["name"]> = { call: 1, constructor: 1 as const, both: 1 };
  const use = (wrapper: any) => [wrapper(), new wrapper(), wrapper.both()];
  expect(seenBy((note) => intercept<Both>(Object.assign(function () {}, parts), { before: (call) => note(call) }), use)).to.eql(sorted(ofBoth));
});
