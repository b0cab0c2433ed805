// A scenario as a TypeScript module that the compiler checks, so that its steps do only what the wrapper's type allows.
// It exports `make(target, Box, Base)`, which gives the wrapper, and `steps`, which use it or the twin.
import { isCall, isOptional } from "./scenario.mjs";

export const SUPPORT_MODULE = `export interface Box { n: number; readonly brand?: "box" }
export interface Reply<V> extends Promise<V> { status(): number }
export type Make = new (n: number) => Box;
${[0, 1, 2, 3, 4].map((index) => `export const s${index}: unique symbol = Symbol.for("s${index}") as never;`).join("\n")}`;

const keyOf = (name) => (name.startsWith("@") ? `[${name.slice(1)}]` : name);
const accessOf = (name) => (name.startsWith("@") ? keyOf(name) : /^\d/.test(name) ? `[${name}]` : `.${name}`);

function signaturesOf({ tail, result }, box, lead = "") {
  const lists = {
    exact: ["a: number"],
    optional: ["a: number, b?: number"],
    rest: ["...all: number[]"],
    overload: ["a: number", "a: number, b: number"],
    box: [`a: ${box}`],
  }[tail];
  const type = {
    value: "string",
    void: "void",
    this: "this",
    promise: "Promise<string>",
    promiseOfThis: "Promise<this>",
    thenable: "Reply<string>",
    box,
  }[result];
  return lists.map((list) => [`(${lead}${list})`, type]);
}

const leadOf = (options, side) => (side === "target" && options.includes("leading") ? "lead: string, " : "");

function declaration(member, { options }, side) {
  const isTarget = side === "target";
  const box = isTarget && options.includes("wrap") ? "number" : "Box";
  const key = keyOf(isTarget ? member.targetName : member.name);
  const signatures = signaturesOf(member, box, leadOf(options, side));
  const arrow = signatures[0].join(" => ");
  const isFlat = isTarget && options.includes("flatten");
  return {
    method: signatures.map((each) => `${key}${each.join(": ")};`).join(" "),
    optionalMethod: `${key}?${signatures[0].join(": ")};`,
    arrow: `${key}: ${arrow};`,
    callback: `${key}: ${arrow};`,
    optionalFunction: `${key}?: ${arrow};`,
    withMembers: `${key}: (${arrow}) & { count: number; bump(): number };`,
    data: `${key}: number;`,
    fixed: `readonly ${key}: number;`,
    optionalData: `${key}?: number;`,
    slot: `${key}: (() => string) | null;`,
    class: `${key}: Make;`,
    box: `${key}: ${box};`,
    service: `${key}: { inner: { n: number; run(step: number): number } };`,
    nested: isFlat
      ? `${key}_left_n: number; ${key}_right_n: number;`
      : `${key}: { left: { n: number }; right: { n: number } };`,
  }[member.kind];
}

function typeOf(scenario, name, side) {
  const { members, shape, options, isUnion } = scenario;
  const body = (part) =>
    members
      .filter((each) => each.part === "both" || each.part === part)
      .map((each) => declaration(each, scenario, side))
      .join(" ");
  if (isUnion)
    return `interface ${name}Left { kind: "left"; ${body("left")} }
interface ${name}Right { kind: "right"; ${body("right")} }
type ${name} = ${name}Left | ${name}Right;`;
  const itself =
    {
      function: `(${leadOf(options, side)}n: number): number;`,
      class: `new (${leadOf(options, side)}n: number): { n: number };`,
    }[shape] ?? "";
  return `interface ${name} { ${itself} ${options.includes("indices") ? "[at: number]: number;" : ""} ${body()} }`;
}

/** These have to be on every wrapper of a stack, to be seen on the outermost. */
const standInOptions = (options) => [
  options.includes("instanceOf") && "instanceOf: Base",
  options.includes("unlisted") && `unlisted: "forward"`,
];

function optionsOf({ options, members, placement }) {
  const mapped = members.filter(({ isMapped }) => isMapped).map(({ name, targetName }) => `${name}: "${targetName}"`);
  const gives = members.some((each) => each.kind === "box" || (isCall(each) && each.result === "box"));
  const written = [
    mapped.length > 0 && `names: { ${mapped.join(", ")} }`,
    options.includes("prefix") && `prefix: "my"`,
    options.includes("flatten") && `flatten: "_"`,
    options.includes("optional") && "optional: true",
    options.includes("lazy") && "lazy: true",
    options.includes("indices") && "indices: 2",
    options.includes("live") && "live: true",
    options.includes("leading") && "leading: [lead]",
    placement === "heir" && "receiver: true",
    ...standInOptions(options),
    options.includes("wrap") && gives && "wrap: (n: number): Box => new Box(n)",
    options.includes("wrap") && "unwrap: (box: Box) => box.n",
  ];
  return `{ ${written.filter(Boolean).join(", ")} }`;
}

const IDLE = {
  inline: { around: "(call) => call.proceed()", onError: "(_, error) => { throw error; }", other: "() => {}" },
  whole: {
    around: "(call) => idle.around(call)",
    onError: "(call, error) => idle.onError(call, error)",
    other: "(subject) => idle.other(subject)",
  },
  named: { around: "idle.around", onError: "idle.onError", other: "idle.other" },
  absent: { around: "absent", onError: "absent", other: "absent" },
};
const IDLE_HOOKS = `const lead = "lead";
const absent = undefined as ((...all: unknown[]) => never) | undefined;
const idle = { around: (call: { proceed(): unknown }) => call.proceed(), onError(_: unknown, error: unknown): never { throw error; }, other(_: unknown) {} };`;

function hooksOf({ hooks, style, wait, deep }, options = []) {
  return `{ ${hooks.map((name) => `${name}: ${IDLE[style][name] ?? IDLE[style].other}`).join(", ")} }, { ${[`wait: ${wait}`, deep && "deep: true", ...standInOptions(options)].filter(Boolean).join(", ")} }`;
}

/** A member of a class that does by hand what the target does. */
function implementation(member) {
  const [key, access] = [keyOf(member.name), `(this.inner as any)${accessOf(member.name)}`];
  if (!isCall(member))
    return `get ${key}(): number { return ${access}; } ${member.kind === "fixed" ? "" : `set ${key}(value: number) { ${access} = value; }`}`;
  const heads = signaturesOf(member, "Box").map((each) => `${key}${each.join(": ")};`);
  const itself = "(value: unknown) => (value === this.inner ? this : value)";
  const result =
    member.result === "promiseOfThis" ? `${access}(...all).then(${itself})` : `(${itself})(${access}(...all))`;
  return `${heads.join(" ")} ${key}(...all: any[]): any { return ${result}; }`;
}

function wrapperOf(scenario) {
  const { placement, layers, members, options } = scenario;
  const marker = `delegateTo<Face>(inner, ${optionsOf(scenario)})`;
  const heir = `Object.assign(Object.create({ ...${marker.replace("(inner", '("inner"')} }) as Face, { inner })`;
  const around = layers.reduce(
    (code, layer) => `intercept<Face>(${code}, ${hooksOf(layer, options)})`,
    scenario.isDirect ? "inner" : placement === "heir" ? heir : marker,
  );
  const inPlace = layers.map((layer) => `intercept<Face>(this, ${hooksOf(layer)});`).join("\n");
  const defaults = members
    .filter(isOptional)
    .map((each) => `${keyOf(each.name)}: ${isCall(each) ? `(() => "default") as (...all: any[]) => any` : "-1"},`);
  const own = () => members.map(implementation).join("\n");
  return {
    expression: () => `return ${around};`,
    heir: () => `return ${around};`,
    spread: () => `return { first: 1, ...${around}, ...{ last: 2 } };`,
    defaults: () => `return { ${defaults.join(" ")} ...${around} };`,
    statement: () =>
      `interface W extends Face {} class W { inner = inner; constructor() { ${marker.replace("(inner", "(this.inner")}; ${inPlace} } } return new W();`,
    extends: () =>
      `class W extends ${marker.replace("(inner", '("inner"')} { inner = inner; constructor() { super(); ${inPlace} } } return new W();`,
    own: () => `class W { inner = inner; constructor() { ${inPlace} } ${own()} } return new W();`,
    inherited: () =>
      `class Parent { inner = inner; ${own()} } class W extends Parent { constructor() { super(); ${inPlace} } } return new W();`,
    mixin: () => `class Parent { inner = inner; ${own()} }
      const mix = <B extends new (...all: any[]) => Face>(base: B) => class extends base { constructor(...all: any[]) { super(...all); ${inPlace} } };
      return new (mix(Parent))();`,
  }[placement]();
}

function usesOf(member, argument, { placement }) {
  const { kind, tail, isAbsent } = member;
  const at = `w${accessOf(member.name)}`;
  const args = {
    exact: argument,
    optional: `${argument}, undefined`,
    rest: `${argument}, 2, 3`,
    overload: `${argument}, 2`,
    box: `new Box(${argument})`,
  }[tail];
  const call = `await note(${at}?.(${args}))`;
  const replace = `const saved = ${at}; ${at} = function replacement(): any { return undefined; }; note(); ${at} = saved; await note(${at} === saved); ${call}`;
  const same = `await note(${at} === ${at})`;
  // A default that is read and assigned back lands on the target.
  const slotUses = member.differs || (isAbsent && placement === "defaults") ? [call, same] : [call, same, replace];
  return {
    method: [call, `await note(${at}(${tail === "box" ? args : argument}))`],
    arrow: [call],
    callback: slotUses,
    optionalMethod: [...slotUses, `await note(typeof ${at})`],
    optionalFunction: [...slotUses, `await note(typeof ${at})`],
    withMembers: [call, `await note(${at}.count, ${at}.bump())`, `${at}.count = ${argument}`, same],
    data: [`await note(${at})`, `${at} += ${argument}`],
    fixed: [`await note(${at})`],
    optionalData: [`await note(${at})`, `${at} = ${argument}`],
    slot: [`await note(${at}?.())`, `const f = () => "slot"; ${at} = f; await note(${at} === f)`],
    class: [`await note(new ${at}(${argument}))`],
    box: [`await note(${at})`, `${at} = new Box(${argument})`],
    service: [
      `await note(${at}.inner.run(${argument}))`,
      `${at}.inner.n = ${argument}`,
      `await note(${at}.inner === ${at}.inner, ${at}.inner.n)`,
    ],
    nested: [
      `await note(${at}.left.n)`,
      `${at}.left.n += ${argument}`,
      `[${at}.left, ${at}.right] = [${at}.right, ${at}.left]; await note(${at}.left.n, ${at}.right.n)`,
      `const old = ${at}; ${at} = { left: { n: ${argument} }, right: { n: 0 } }; await note(old.left.n, ${at}.left.n)`,
    ],
  }[kind];
}

function stepOf({ member, use, argument }, scenario) {
  const uses = usesOf(member, argument, scenario);
  const code = uses[use % uses.length];
  if (member.part === "both") return code;
  const byName = !isOptional(member) && use % 2 === 1 && member.key !== "symbol";
  return `if (${byName ? `"${member.name}" in w` : `w.kind === "${member.part}"`}) { ${code}; } else await note("another part")`;
}

export function sourceOf(scenario) {
  const { steps, shape, options } = scenario;
  const more = [
    { function: "await note(w(1))", class: "const made = new w(1); await note(made.n, made instanceof w)" }[shape],
    options.includes("indices") && "w[1] = w[0]! + 2; await note(w[0], w[1])",
    options.includes("instanceOf") && "await note(w instanceof Base)",
    options.includes("unlisted") &&
      `const loose = w as any; loose.later = 1; await note(loose.unlisted(), loose.later, "later" in loose, "none" in loose)`,
  ];
  const codes = [...steps.map((step) => stepOf(step, scenario)), ...more.filter(Boolean)];
  return `import { delegateTo, intercept } from "ts-delegate-to";
import { s0, s1, s2, s3, s4, type Box, type Make, type Reply } from "./support.js";
${typeOf(scenario, "Face", "twin")}
${typeOf(scenario, "Target", "target")}
${IDLE_HOOKS}
export function make(inner: Target, Box: Make, Base: new () => object) {
${wrapperOf(scenario)}
}
export const steps: ((w: ReturnType<typeof make>, note: (...values: unknown[]) => Promise<void>, Box: Make, Base: new () => object) => Promise<void>)[] = [
${codes.map((code) => `async (w, note, Box, Base) => { ${code}; },`).join("\n")}
];
`;
}
