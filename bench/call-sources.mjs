// The same wrappers written four ways. There are several classes and methods, so that a shared trap or helper
// sees many shapes, as it does in a real program. Each way gets a module of its own, so none shares feedback.
const CLASSES = ["A", "B", "C", "D", "E"];
const METHODS = ["add", "mix", "pick", "scale"];

const each = (list, write) => list.map(write).join("\n");
const methodsOf = (name) => METHODS.map((method) => method + name);
const byMethod = (name, write) => each(methodsOf(name), write);

const target = (name) => `class Target${name} {
  size${name} = 1;
  ${byMethod(name, (method, index) => `${method}(a: number, b: number) { return (a + b + ${index} + this.size${name}) | 0; }`)}
}`;

const wrapperClass = (name, members, marker = "") =>
  `class Wrapper${name} { constructor(public inner: any) { ${marker} } ${members} }
   const make${name} = (inner: any): any => new Wrapper${name}(inner);`;
const marked = (name, marker) => wrapperClass(name, "", marker);
const proxied = (name, trap) => `const make${name} = (inner: any): any => new Proxy(inner, ${trap});`;

const BEFORE = `before: (call) => { count(call.name, call.args[0]); }`;
const AROUND = `around: (call) => { depth++; try { return call.proceed(); } finally { depth--; } }`;

/** A class that has its own methods, with the hook's logic written into each or left to the marker. */
const ownClass = (name, write, marker = "") =>
  wrapperClass(
    name,
    byMethod(
      name,
      (method, index) =>
        `${method}(a: number, b: number) { ${write(method, `return (a + b + ${index} + this.inner.size${name}) | 0;`)} }`,
    ),
    marker,
  );

const FORWARDING = {
  hand: (name) =>
    wrapperClass(
      name,
      `${byMethod(name, (method) => `${method}(a: number, b: number) { return this.inner.${method}(a, b); }`)}
      get size${name}() { return this.inner.size${name}; } set size${name}(value) { this.inner.size${name} = value; }`,
    ),
  ours: (name) => marked(name, `delegateTo<Target${name}>(this.inner);`),
  proxy: (name) => proxied(name, "forwardingTrap"),
  delegates: (name) => `${wrapperClass(name, "")}
    delegates(Wrapper${name}.prototype, "inner")${methodsOf(name)
      .map((method) => `.method("${method}")`)
      .join("")}.access("size${name}");`,
};

const CALLS = each(CLASSES, (name) =>
  byMethod(name, (method) => `sum = (sum + wrapper${name}.${method}(turn, sum)) | 0;`),
);

/** An object of forwarders, as a person would write one. */
const byHand = (name, first = "") => `const make${name} = (inner: any): any => ({ ${first}
  ${byMethod(name, (method) => `${method}(a: number, b: number) { return inner.${method}(a, b); },`)} });`;
const asObject = (name, marker) => `const make${name} = (inner: any): any => ${marker};`;
const methodsType = (name) => `Omit<Target${name}, "size${name}">`;
const tracedMethods = (name) =>
  `{ ${byMethod(name, (method) => `${method}(a: number, b: number) { count("chat.completions.${method}", a); return inner.chat.completions.${method}(a, b); },`)} }`;
const CURRENT = "current() { return this.inner; }";

const STAND_INS = {
  "`instanceOf`": {
    work: CALLS,
    ways: {
      hand: (name) => byHand(name, `__proto__: Target${name}.prototype,`),
      ours: (name) => asObject(name, `delegateTo<${methodsType(name)}>(inner, { instanceOf: Target${name} })`),
      proxy: (name) => proxied(name, "forwardingTrap"),
    },
  },
  "`unlisted`": {
    work: CALLS,
    ways: {
      hand: (name) => byHand(name),
      ours: (name) => asObject(name, `delegateTo<${methodsType(name)}>(inner, { unlisted: "forward" })`),
      proxy: (name) => proxied(name, "forwardingTrap"),
    },
  },
  "`live`": {
    work: CALLS,
    ways: {
      hand: (name) =>
        wrapperClass(
          name,
          CURRENT +
            byMethod(name, (method) => `${method}(a: number, b: number) { return this.current().${method}(a, b); }`),
        ),
      ours: (name) => wrapperClass(name, CURRENT, `delegateTo<${methodsType(name)}>(this.current(), { live: true });`),
      proxy: (name) => asObject(name, "new Proxy({ current: () => inner }, liveTrap)"),
    },
  },
  "`leading`": {
    work: CALLS.replaceAll("(turn, sum)", "(sum)"),
    ways: {
      hand: (name) =>
        wrapperClass(
          name,
          `first = 3; ${byMethod(name, (method) => `${method}(b: number) { return this.inner.${method}(this.first, b); }`)}`,
        ),
      ours: (name) =>
        wrapperClass(
          name,
          "first = 3;",
          `delegateTo<Bound<${methodsType(name)}, 1>>(this.inner, { leading: [this.first] });`,
        ),
      proxy: (name) => proxied(name, "leadingTrap"),
    },
  },
  "`deep`, two levels with a hook": {
    inner: (name) => `{ chat: { completions: new Target${name}() } }`,
    work: CALLS.replace(/(wrapper\w)\./g, "$1.chat.completions."),
    ways: {
      hand: (name) => asObject(name, `({ chat: { completions: ${tracedMethods(name)} } })`),
      ours: (name) =>
        asObject(
          name,
          `intercept<{ chat: { completions: ${methodsType(name)} } }>(inner, { ${BEFORE} }, { deep: true })`,
        ),
      proxy: (name) => asObject(name, `deepProxy(inner, "")`),
    },
  },
};

const DEEP = STAND_INS["`deep`, two levels with a hook"];
const madeAtFirstUse = (key, path, object) =>
  `(() => { let made: any; return { get ${key}() { return (made ??= ${object}); }, set ${key}(value: any) { inner${path} = value; } }; })()`;

// Above, the hand-written objects are plain and made at once. Here they do what ours do: come at first use, and pass writes on.
STAND_INS["`deep`, beside hand-written accessors"] = {
  ...DEEP,
  ways: {
    hand: (name) =>
      asObject(
        name,
        madeAtFirstUse("chat", ".chat", madeAtFirstUse("completions", ".chat.completions", tracedMethods(name))),
      ),
    ours: DEEP.ways.ours,
  },
};

const MANY = 64;

/** The same, with each call site meeting many wrappers of one marker. */
const withMany = ([title, scenario]) => [
  `${title}, ${MANY} wrappers`,
  { ...scenario, isMany: true, work: scenario.work.replace(/wrapper\w/g, `$&[turn % ${MANY}]`) },
];

export const SCENARIOS = {
  "Forwarded call": { ways: FORWARDING, work: CALLS },
  Getter: { ways: FORWARDING, work: each(CLASSES, (name) => `sum = (sum + wrapper${name}.size${name}) | 0;`) },
  Construction: {
    ways: FORWARDING,
    work: each(CLASSES, (name, index) => `kept[(turn & 7) * 8 + ${index}] = make${name}(inner${name});`),
  },
  "`before` hook": {
    work: CALLS,
    ways: {
      hand: (name) =>
        wrapperClass(
          name,
          byMethod(
            name,
            (method) => `${method}(a: number, b: number) { count("${method}", a); return this.inner.${method}(a, b); }`,
          ),
        ),
      ours: (name) => marked(name, `intercept<Target${name}>(this.inner, { ${BEFORE} });`),
      proxy: (name) => proxied(name, "beforeTrap"),
    },
  },
  "`around` hook with `try`/`finally`": {
    work: CALLS,
    ways: {
      hand: (name) =>
        wrapperClass(
          name,
          byMethod(
            name,
            (method) =>
              `${method}(a: number, b: number) { depth++; try { return this.inner.${method}(a, b); } finally { depth--; } }`,
          ),
        ),
      ours: (name) => marked(name, `intercept<Target${name}>(this.inner, { ${AROUND} });`),
      proxy: (name) => proxied(name, "aroundTrap"),
    },
  },
  "Both hooks on own methods": {
    work: CALLS,
    ways: {
      hand: (name) =>
        ownClass(name, (method, body) => `count("${method}", a); depth++; try { ${body} } finally { depth--; }`),
      ours: (name) => ownClass(name, (_, body) => body, `intercept<Wrapper${name}>(this, { ${BEFORE}, ${AROUND} });`),
    },
  },
  "Optional method": {
    work: CALLS.replaceAll("(turn, sum)", "?.(turn, sum)"),
    ways: {
      hand: (name) =>
        wrapperClass(
          name,
          byMethod(name, (method) => `${method}(a: number, b: number) { return this.inner.${method}?.(a, b); }`),
        ),
      ours: (name) => marked(name, `delegateTo<Partial<Omit<Target${name}, "size${name}">>>(this.inner);`),
      proxy: (name) => proxied(name, "forwardingTrap"),
    },
  },
  "`implement`": {
    work: CALLS,
    ways: {
      hand: (name) =>
        wrapperClass(
          name,
          byMethod(name, (method) => `${method}(a: number, b: number) { return count("${method}", a); }`),
        ),
      ours: (name) =>
        marked(
          name,
          `implement<Omit<Target${name}, "size${name}">>({ call: (call) => count(call.name, call.args[0]) });`,
        ),
      proxy: (name) => proxied(name, "implementTrap"),
    },
  },
  "`delegateToEach`": {
    inner: (name) => `[new Target${name}(), new Target${name}(), new Target${name}()]`,
    work: CALLS.replaceAll("(turn, sum)", "(turn, sum)[2]"),
    ways: {
      hand: (name) =>
        wrapperClass(
          name,
          byMethod(
            name,
            (method) => `${method}(a: number, b: number) {
          const results = []; for (const item of this.inner) results.push(item.${method}(a, b)); return results; }`,
          ),
        ),
      ours: (name) => marked(name, `delegateToEach<Target${name}>(this.inner);`),
      proxy: (name) => proxied(name, "eachTrap"),
    },
  },
  ...Object.fromEntries(Object.entries(STAND_INS).flatMap((entry) => [entry, withMany(entry)])),
};

const TRAPS = `
const forwardingTrap = { get(inner: any, name: string) { const value = inner[name]; return typeof value === "function" ? (...args: any[]) => value.apply(inner, args) : value; } };
const beforeTrap = { get: (inner: any, name: string) => (...args: any[]) => { count(name, args[0]); return inner[name](...args); } };
const aroundTrap = { get: (inner: any, name: string) => (...args: any[]) => { depth++; try { return inner[name](...args); } finally { depth--; } } };
const implementTrap = { get: (_: any, name: string) => (...args: any[]) => count(name, args[0]) };
const liveTrap = { get: (holder: any, name: string) => (...args: any[]) => holder.current()[name](...args) };
const leadingTrap = { get: (inner: any, name: string) => (...args: any[]) => inner[name](3, ...args) };
const deepProxy = (object: any, path: string): any => new Proxy(object, { get: (inner: any, name: string) =>
  typeof inner[name] === "function" ? (...args: any[]) => { count(path + name, args[0]); return inner[name](...args); } : deepProxy(inner[name], path + name + ".") });
const eachTrap = { get: (all: any[], name: string) => (...args: any[]) => all.map((item) => item[name](...args)) };`;

export const TURNS = 200;

/** A module whose `run` does the scenario's work `TURNS` times, and whose `make` gives one wrapper. */
export function moduleOf({ ways, work, isMany, inner = (name) => `new Target${name}()` }, way) {
  const wrapper = (name) =>
    isMany ? `Array.from({ length: ${MANY} }, () => make${name}(${inner(name)}))` : `make${name}(inner${name})`;
  return `${way === "ours" ? `import { delegateTo, delegateToEach, implement, intercept, type Bound } from "ts-delegate-to";` : ""}
${way === "delegates" ? `// @ts-ignore\nimport delegates from "delegates";` : ""}
let depth = 0, counted = 0;
const kept: unknown[] = new Array(64).fill(null);
function count(name: string, a: number) { return (counted = (counted + name.length + a) | 0); }
${way === "proxy" ? TRAPS : ""}
${each(CLASSES, (name) => `${target(name)}\n${ways[way](name)}\nconst inner${name} = ${inner(name)}, wrapper${name} = ${wrapper(name)};`)}
export const operations = ${TURNS * work.split("\n").length};
export const make = () => makeA(innerA);
export function run() {
  let sum = (counted = 0);
  for (let turn = 0; turn < ${TURNS}; turn++) {\n${work}\n}
  return sum + counted + depth;
}
`;
}
