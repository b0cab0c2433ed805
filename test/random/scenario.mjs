// Random wrappers. A scenario is plain data: `source.mjs` writes it as TypeScript, and `model.mjs` says what it must do.
import fc from "fast-check";

const NAMES = [
  "get",
  "put",
  "log",
  "key",
  "target",
  "result",
  "delete",
  "a b",
  'q"\\\n',
  "größe",
  "__x",
  "7",
  "setA",
  "setB",
  "value",
  "call",
];
const PARAMETERS = [
  "key",
  "value",
  "result",
  "target",
  "args",
  "outer",
  "log",
  "call",
  "error",
  "rest",
  "wrapper",
  "x_1",
];
const SYMBOLS = ["@local", "@imported"];

const method = fc.record({
  kind: fc.constant("method"),
  parameters: fc.uniqueArray(fc.constantFrom(...PARAMETERS), { maxLength: 3 }),
  tail: fc.constantFrom("exact", "exact", "optional", "rest", "overload"),
  result: fc.constantFrom("value", "value", "void", "promise", "either", "this"),
  optional: fc.constantFrom(false, false, false, "present", "absent"),
});
const property = fc.record({ kind: fc.constant("property"), readonly: fc.boolean(), accessor: fc.boolean() });
const member = fc
  .tuple(
    fc.constantFrom(...NAMES, ...SYMBOLS),
    fc.oneof({ arbitrary: method, weight: 3 }, { arbitrary: property, weight: 1 }),
    fc.nat(2),
  )
  .map(([name, shape, depth]) => ({ name, depth, ...shape }));

/** Statements that any call hook may hold. They are JavaScript, so that the model can run them as they are. */
const STATEMENTS = [
  `log(call.name, outer, key);`,
  `log(call.args[0], call.args[2], call.args.length);`,
  `log(...call.args);`,
  `log(call.args.join("+"));`,
  `keep(call);`,
  `if (call.name === "get") log("get"); else if (call.name !== "put") log("other");`,
  `if (typeof call.name === "string" && call.name.startsWith("set")) return;`,
  `switch (call.name) { case "log": log(1); case "key": log(2); break; default: log(3); }`,
  `{ const outer = "shadow", target = 1; log({ outer }, target); }`,
  `for (const key of [1, 2]) { if (call.args[0] === key) return; log(key); }`,
  `{ var result2 = log(result2); result2 = 1; }`,
  `loop: for (;;) { for (;;) break loop; }`,
  `log([5].map((call) => call), (function () { return arguments.length; })(1, 2));`,
  `{ const { name, args } = call; log(name, args); }`,
  `try { if (call.args[0] === 2) throw new Error("hook"); } finally { log("unwound"); }`,
  `if (call.args.length > 0 && call.args[0] === 3) call.args[0] = 4;`,
  `log(call.name === "get" ? value : result);`,
];
const AROUND_ENDINGS = [
  `return call.proceed();`,
  `const key2 = call.proceed(); log("back"); return key2;`,
  `const value = "local"; try { return call.proceed(); } finally { log(value); }`,
  `for (let turn = 0; ; turn++) try { return call.proceed(); } catch (error) { if (turn > 0) throw error; }`,
  `return call.args.length > 0 ? call.proceedWith(...call.args.map((each) => each + 10)) : call.proceed();`,
  `if (call.args[0] === 1) return "skipped"; return [0].map(() => call.proceed())[0];`,
  `return (function () { return call.proceedWith(...call.args); })();`,
  `call.proceed();`,
];

const style = fc.constantFrom("arrow", "arrow", "method", "function");
function hook(parameters, endings) {
  return fc
    .tuple(fc.uniqueArray(fc.constantFrom(...STATEMENTS), { maxLength: 3 }), fc.constantFrom(...endings), style)
    .map(([statements, ending, form]) => ({
      parameters,
      form,
      // A `const value` in the ending would put an earlier read of the outer one in its dead zone.
      body: [...statements, ending.startsWith("const value") ? `{ ${ending} }` : ending].join(" "),
    }));
}
const accessHook = (body) => style.map((form) => ({ parameters: ["access"], form, body }));

const callHooks = {
  before: hook(["call"], ["", `return "ignored";`]),
  around: hook(["call"], AROUND_ENDINGS),
  after: hook(["call", "outcome"], [`log("after", outcome);`, `outcome = 0; log(outcome);`]),
  onError: hook(["call", "error"], [`return "caught " + error.message;`, `throw error;`, ""]),
  finally: hook(["call"], [`log("finally");`]),
};
const accessHooks = {
  onGet: accessHook(`log("read", access.name, outer);`),
  onSet: accessHook(`log("write", access.name, access.value);`),
};
const someOf = (hooks) => fc.record(hooks, { requiredKeys: [] });
// A record seldom leaves out many keys, so a marker with few hooks is drawn on purpose.
const fewOf = (hooks) =>
  fc
    .subarray(Object.keys(hooks), { minLength: 1, maxLength: 2 })
    .chain((names) => fc.record(Object.fromEntries(names.map((name) => [name, hooks[name]]))));
const layer = fc.oneof(
  someOf({ ...callHooks, ...accessHooks }),
  fewOf({ ...callHooks, ...accessHooks }),
  someOf(accessHooks),
);

export const scenario = fc
  .record({
    members: fc.uniqueArray(member, { minLength: 1, maxLength: 6, selector: ({ name }) => name }),
    placement: fc.constantFrom("statement", "extends", "expression", "spread", "own", "inherited", "each", "implement"),
    option: fc.constantFrom("none", "none", "names", "prefix", "optional", "lazy"),
    layers: fc.array(layer, { maxLength: 3 }),
    // An argument of 9 makes the target throw; an odd one makes an `either` method give a promise.
    steps: fc.array(
      fc.record({
        member: fc.nat(),
        args: fc.array(fc.constantFrom(0, 1, 2, 3, 9), { minLength: 5, maxLength: 5 }),
        extra: fc.nat(2),
      }),
      { minLength: 1, maxLength: 8 },
    ),
  })
  .map(settle);

/** Takes out the combinations that have no meaning. */
function settle({ members, placement, option, layers, steps }) {
  const inClass = placement === "statement" || placement === "extends";
  const takesOptions = inClass || placement === "expression" || placement === "spread";
  const isPlain = ["own", "inherited", "each", "implement"].includes(placement);
  const kept = members.map((each) =>
    each.kind === "method"
      ? {
          ...each,
          optional: isPlain ? false : each.optional,
          result: each.result === "this" && placement === "each" ? "value" : each.result,
        }
      : { ...each, accessor: each.accessor || placement === "own" || placement === "inherited" },
  );
  return {
    members: kept,
    placement,
    option: takesOptions && !(option === "lazy" && inClass) ? option : "none",
    layers: placement === "each" ? [] : layers,
    steps: steps.map((step) => ({ ...step, member: step.member % kept.length })),
  };
}
