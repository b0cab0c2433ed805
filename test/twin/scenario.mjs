// Random types, wrappers of them, and uses of them. A scenario is plain data.
import fc from "fast-check";

const CALLS = ["method", "arrow", "callback", "optionalMethod", "optionalFunction", "withMembers"];
const VALUES = ["data", "fixed", "optionalData", "slot", "class", "nested", "box", "service"];

const member = fc.record({
  kind: fc.constantFrom(...CALLS, ...VALUES, "method"),
  key: fc.constantFrom("name", "name", "name", "number", "symbol"),
  tail: fc.constantFrom("exact", "optional", "rest", "overload", "box"),
  result: fc.constantFrom("value", "void", "this", "promise", "promiseOfThis", "thenable", "box"),
  isAbsent: fc.boolean(),
  part: fc.constantFrom("both", "left", "right"),
});

const layer = fc.record({
  hooks: fc.subarray(["before", "around", "after", "onError", "finally", "onGet", "onSet"]),
  style: fc.constantFrom("inline", "whole", "named", "absent"),
  wait: fc.boolean(),
  deep: fc.boolean(),
});

export const scenario = fc.record({
  members: fc.array(member, { minLength: 1, maxLength: 5 }),
  placement: fc.constantFrom(
    "expression",
    "expression",
    "spread",
    "defaults",
    "heir",
    "statement",
    "extends",
    "own",
    "inherited",
    "mixin",
  ),
  shape: fc.constantFrom("object", "object", "left", "right", "function", "class"),
  options: fc.oneof(fc.constant([]), {
    arbitrary: fc.subarray([
      "names",
      "prefix",
      "flatten",
      "optional",
      "lazy",
      "indices",
      "wrap",
      "live",
      "leading",
      "instanceOf",
      "unlisted",
    ]),
    weight: 3,
  }),
  layers: fc.array(layer, { maxLength: 2 }),
  steps: fc.array(fc.record({ member: fc.nat(4), use: fc.nat(3), argument: fc.constantFrom(1, 2, 9) }), {
    minLength: 1,
    maxLength: 8,
  }),
});

export const isCall = ({ kind }) => CALLS.includes(kind);
export const isOptional = ({ kind }) => kind.startsWith("optional");

/** Takes out what the types or the manual rule out, and gives each member its names. */
export function settle(drawn) {
  const { placement } = drawn;
  const inPlace = ["own", "inherited", "mixin"].includes(placement);
  const inClass = inPlace || placement === "statement" || placement === "extends";
  const mayBeUnion = placement === "expression" && ["left", "right"].includes(drawn.shape);
  const shape = placement === "expression" ? drawn.shape : "object";
  const options = drawn.options.filter(
    (option) =>
      !inPlace &&
      !(option === "lazy" && (inClass || mayBeUnion || placement === "heir" || drawn.options.includes("live"))) &&
      !(option === "live" && mayBeUnion) &&
      !(option === "flatten" && placement === "heir") &&
      !(option === "instanceOf" && (inClass || ["function", "class"].includes(shape))) &&
      !(option === "unlisted" && (inClass || placement === "heir")) &&
      !(["names", "prefix"].includes(option) && mayBeUnion) &&
      // An outer wrapper has no positions, and nor has the type of a spread.
      !(
        option === "indices" &&
        !inClass &&
        (drawn.layers.length > 0 || placement !== "expression" || shape !== "object")
      ),
  );
  const members = drawn.members.map((each, index) => {
    // A field cannot be intercepted, and a class's method cannot be absent.
    const drawnKind =
      placement === "mixin" || (inPlace && !["data", "fixed"].includes(each.kind)) ? "method" : each.kind;
    // A function that is assigned on the wrapper does not fit a target whose signatures differ.
    const differs =
      options.includes("leading") || (options.includes("wrap") && (each.tail === "box" || each.result === "box"));
    const kind = drawnKind === "callback" && differs ? "arrow" : drawnKind;
    const key =
      kind === "callback" || kind === "nested" || (each.key === "number" && options.includes("indices"))
        ? "name"
        : each.key;
    const stem = key === "number" ? `10${index}` : key === "symbol" ? `@s${index}` : `m${index}`;
    const isPrefixed = options.includes("prefix") && key === "name" && kind !== "callback";
    const name = kind === "callback" ? `onM${index}` : isPrefixed ? `myM${index}` : stem;
    const isMapped =
      key !== "symbol" &&
      ((options.includes("names") && index % 2 === 0) || (options.includes("prefix") && !isPrefixed));
    // A function that is handed out as it is gives what the target gives.
    const isPlain =
      kind === "withMembers" || (each.result.endsWith("his") && ["defaults", "mixin"].includes(placement));
    return {
      ...each,
      kind,
      name,
      isMapped,
      differs,
      targetName: isMapped ? `renamed${index}` : isPrefixed ? stem : name,
      isAbsent: each.isAbsent && kind.startsWith("optional"),
      part: mayBeUnion ? each.part : "both",
      result: isPlain ? "value" : each.result,
      tail:
        (kind === "withMembers" && each.tail === "box") || (each.tail === "overload" && kind !== "method")
          ? "exact"
          : each.tail,
    };
  });
  const steps = drawn.steps.map((step) => ({ ...step, member: members[step.member % members.length] }));
  // Where there is nothing to call, `call` has the type `never`.
  const layers = drawn.layers.map((each) => ({
    ...each,
    deep: each.deep && !inClass,
    hooks: each.hooks.filter((hook) => hook !== "around" || members.some(isCall)),
  }));
  // With no options, `intercept` can take the target itself.
  const isDirect = !inClass && placement !== "heir" && options.length === 0 && drawn.layers.length > 0;
  return {
    ...drawn,
    isDirect,
    layers,
    nearestLayers: inClass ? layers : layers.slice(0, Number(isDirect)),
    shape,
    options,
    members,
    steps,
    inPlace,
    isUnion: mayBeUnion,
  };
}
