// A scenario as a TypeScript module. It exports `make(target, log, keep)`, which gives the wrapper.

export const KEYS_MODULE = `export const imported = Symbol.for("imported");`;

const keyOf = ({ name }) => (name.startsWith("@") ? `[${name.slice(1)}]` : JSON.stringify(name));
const RESULTS = {
  value: "string",
  void: "void",
  promise: "Promise<string>",
  either: "string | Promise<string>",
  this: "this",
};

/** The name of a member on the target. */
export function targetName({ name }, option) {
  if (name.startsWith("@")) return name;
  return option === "names" ? `renamed ${name}` : name;
}

/** The name of a member on the wrapper. */
export function wrapperName({ name }, option) {
  return option === "prefix" && !name.startsWith("@") ? `my${name[0].toUpperCase()}${name.slice(1)}` : name;
}

function parameterLists({ parameters, tail }) {
  const fixed = parameters.map((name) => `${name}: number`);
  if (tail === "overload") return [fixed, [...fixed, "one: number", "two: number"]];
  return [[...fixed, ...{ exact: [], optional: ["one?: number", "two?: number"], rest: ["...more: number[]"] }[tail]]];
}

function signature(member, option) {
  const key = keyOf({ name: wrapperName(member, option) });
  if (member.kind === "method") {
    return parameterLists(member)
      .map((list) => `${key}${member.optional ? "?" : ""}(${list}): ${RESULTS[member.result]};`)
      .join(" ");
  }
  if (member.accessor) return `get ${key}(): number; ${member.readonly ? "" : `set ${key}(value: number);`}`;
  return `${member.readonly ? "readonly " : ""}${key}: number;`;
}

/** A member of a class that does what the target does. */
function implementation(member) {
  const key = keyOf(member);
  const access = `this.inner${key.startsWith("[") ? key : `[${key}]`}`;
  if (member.kind === "property") {
    return `get ${key}(): number { return ${access}; } ${member.readonly ? "" : `set ${key}(value: number) { ${access} = value; }`}`;
  }
  const lists = parameterLists(member);
  const head = (list) => `${key}(${list}): ${RESULTS[member.result]}`;
  const overloads = lists.length > 1 ? lists.map((list) => `${head(list)};`).join(" ") : "";
  const passed =
    member.tail === "exact"
      ? member.parameters
      : member.tail === "rest"
        ? [...member.parameters, "...more"]
        : ["...arguments"];
  const body = member.result === "this" ? `${access}(${passed}); return this;` : `return ${access}(${passed});`;
  return `${overloads} ${head(lists[0])} { ${body} }`;
}

export function hookSource(name, { parameters, form, body }) {
  if (form === "method") return `${name}(${parameters}) { ${body} }`;
  return form === "arrow" ? `${name}: (${parameters}) => { ${body} }` : `${name}: function (${parameters}) { ${body} }`;
}

export const layerSource = (layer) =>
  `{ ${Object.entries(layer)
    .map(([name, hook]) => hookSource(name, hook))
    .join(",\n")} }`;
export const OUTER_NAMES = `const outer = "outer", key = "outer key", value = "outer value", result = "outer result";`;

function optionsSource({ members, option }) {
  const renamed = members
    .filter(({ name }) => !name.startsWith("@"))
    .map((each) => `${keyOf(each)}: ${JSON.stringify(targetName(each, option))}`);
  return {
    none: "",
    names: `, { names: { ${renamed} } }`,
    prefix: `, { prefix: "my" }`,
    optional: ", { optional: true }",
    lazy: ", { lazy: true }",
  }[option];
}

function wrapperSource(scenario) {
  const { members, placement, layers } = scenario;
  const options = optionsSource(scenario);
  const inPlace = layers.map((layer) => `intercept<Face>(this, ${layerSource(layer)});`).join("\n");
  const around = (object) =>
    layers.reduceRight((inner, layer) => `intercept<Face>(${inner}, ${layerSource(layer)})`, object);
  const own = members.map(implementation).join("\n");
  const handlers = `{ call: ({ name, args }) => inner[name](...args), get: (read) => inner[read.name], set(write) { inner[write.name] = write.value; } }`;
  return {
    statement: `class W { inner = inner; constructor() { delegateTo<Face>(this.inner${options}); ${inPlace} } } return new W();`,
    extends: `class W extends delegateTo<Face>("inner"${options}) { inner = inner; constructor() { super(); ${inPlace} } } return new W();`,
    expression: `return ${around(`delegateTo<Face>(inner${options})`)};`,
    spread: `return { first: 1, ...${around(`delegateTo<Face>(inner${options})`)}, ...{ last: 2 } };`,
    own: `class W { inner = inner; constructor() { ${inPlace} } ${own} } return new W();`,
    inherited: `class Base { inner = inner; ${own} } class W extends Base { constructor() { super(); ${inPlace} } } return new W();`,
    each: `return delegateToEach<Face>([inner, inner]);`,
    implement: `class W { constructor() { implement<Face>(${handlers}); ${inPlace} } } return new W();`,
  }[placement];
}

export function sourceOf(scenario) {
  const at = (depth) =>
    scenario.members
      .filter((each) => each.depth === depth)
      .map((each) => signature(each, scenario.option))
      .join(" ");
  return `// @ts-nocheck
import { delegateTo, delegateToEach, implement, intercept } from "ts-delegate-to";
import { imported } from "./keys.js";
const local = Symbol.for("local");
interface Grandparent { ${at(2)} }
interface Parent extends Grandparent { ${at(1)} }
interface Face extends Parent { ${at(0)} }
export function make(inner: any, log: any, keep: any) {
${OUTER_NAMES}
${wrapperSource(scenario)}
}
`;
}
