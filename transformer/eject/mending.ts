// A hook was checked once, for all members, and each copy of it sees the types of one. And a forwarder may do what only its
// marker's options made right. So where the checker objects to generated code, it gets the smallest cast that answers it.
import { indentAt, indentUnitOf, newlineOf, startsLine } from "../apply/layout.js";
import { followsOpenStatement } from "../apply/semicolons.js";
import type { CompileError } from "../compiler/checker.js";
import { callOf, innermost, isAccess, isAssignment, standsAlone } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { containerOf, isFunction, nodeAround, receiverScopeOf } from "../syntax/walk.js";
import { annotate, assertPresent, cast, holderTypeOf, loosenCall } from "./casts.js";
import { insertion, replacement, type DraftFile, type TextEdit } from "./draft-file.js";

type Mender = (node: Node, draft: DraftFile, error: CompileError) => TextEdit[];

function isCall(node: Node): boolean {
  return node.is("CallExpression", "NewExpression");
}

/** Asserts the type that an annotation asks for. One that we wrote on an object's maker is moved, not repeated. */
function castToAnnotation(value: Node, owner: Node, draft: DraftFile): TextEdit[] {
  const type = owner.child("type");
  const isWrapped = owner.modifier("AsyncKeyword") ?? owner.child("asteriskToken");
  if (!type || isWrapped || type.is("VoidKeyword") || value.source.endsWith(` as ${type.source}`))
    return cast(value, "never");
  if (type.is("TypePredicate")) return cast(value, "never");
  const isMoved = value.parent === owner && draft.isOurs(type);
  const colon = draft.text.lastIndexOf(":", type.start);
  return [...(isMoved ? [replacement({ start: colon, end: type.end }, "")] : []), ...cast(value, type.source)];
}

/** Climbs from a value that does not fit to the place that it is given to. */
const mendValue: Mender = (node, draft, error) => {
  const parent = node.parent;
  if (!parent) return [];
  if (node.is("ReturnStatement")) {
    const value = node.child("expression");
    return value
      ? castToAnnotation(value, containerOf(node)!, draft)
      : [insertion(node.start + "return".length, " undefined as never")];
  }
  if (parent.is("ArrowFunction") && parent.get("body") === node) return castToAnnotation(node, parent, draft);
  if (parent.is("VariableDeclaration", "Parameter") && parent.child("initializer"))
    return castToAnnotation(parent.get("initializer"), parent, draft);
  if (isAssignment(parent))
    return parent.operator === "EqualsToken" ? cast(parent.get("right"), "never") : cast(parent.get("left"), "any");
  // The call's receiver does not fit its `this` parameter.
  if (isAccess(parent) && parent.get("expression") === node && callOf(parent))
    return loosenCall(callOf(parent)!, draft.isOurs(callOf(parent)!));
  if (parent.is("SatisfiesExpression", "AsExpression") && !isCall(node)) return cast(parent.get("expression"), "never");
  if (isCall(parent) && parent.get("expression") !== node) {
    const isOurs = draft.isOurs(parent);
    const isWhole =
      node.is("SpreadElement") || (isOurs && isAccess(parent.get("expression")) && parent.list("arguments").length > 1);
    return isWhole ? loosenCall(parent, isOurs) : cast(node, "never");
  }
  return /Statement$/.test(node.kind) ? [] : mendValue(parent, draft, error);
};

/** The call that an error in a callee or in an argument is about. */
function callAround(node: Node, { start, end }: CompileError): Node | undefined {
  const isWhole = node.start === start && node.end === end;
  return (
    isCall(node) && isWhole && node.parent?.child("expression") === node && isCall(node.parent) ? node.parent : node
  ).closest(isCall);
}

const mendCall: Mender = (node, draft, error) => {
  if (node.parent!.is("TaggedTemplateExpression")) return cast(node, "any");
  // The error is on an argument, which may be a call itself.
  const isArgument = error.code === 2769 && isCall(node) && node.parent!.list("arguments").includes(node);
  const call = isArgument ? node.parent : callAround(node, error);
  return call ? loosenCall(call, draft.isOurs(call)) : mendOperand(node, draft, error);
};

const mendAccess: Mender = (node, draft, error) => {
  const access = node.closest((each) => isAccess(each) || each.is("ObjectBindingPattern", "ArrayBindingPattern"));
  if (!access) return [];
  if (!isAccess(access)) {
    const value = access.closest((each) => each.is("VariableDeclaration"))?.child("initializer");
    return value ? cast(value, "any") : [];
  }
  const holder = access.get("expression");
  if (error.code === 2538 || error.code === 2536) return cast(access.get("argumentExpression"), "never");
  const isFresh = draft.isOurs(access) && holder.source !== "globalThis" && !holder.source.endsWith(": unknown })");
  return cast(holder, isFresh ? holderTypeOf(access) : "any");
};

const mendOperand: Mender = (node, draft) => {
  const parent = node.parent!;
  const isOurs = draft.isOurs(parent) && parent.child("expression") === node;
  if (isOurs && isCall(parent)) return loosenCall(parent, true);
  if (isOurs && isAccess(parent)) return cast(node, holderTypeOf(parent));
  if (node.is("ObjectBindingPattern", "ArrayBindingPattern"))
    return parent.child("initializer") ? cast(parent.get("initializer"), "any") : [];
  if (node.is("SpreadElement", "SpreadAssignment")) return cast(node.get("expression"), "any");
  if (isAccess(parent) && parent.child("name") === node) return cast(parent, "any");
  if (node.is("BinaryExpression")) return [...cast(node.get("left"), "any"), ...cast(node.get("right"), "any")];
  const isValue = /(Expression|Literal|^Identifier|^ThisKeyword)$/.test(node.kind) && parent.child("name") !== node;
  return isValue && !/Type/.test(parent.kind) ? cast(node, "any") : [];
};

const mendAssertion: Mender = (node) => {
  const assertion = node.closest((each) => each.is("AsExpression", "TypeAssertionExpression"));
  return assertion ? cast(assertion.get("expression"), "unknown") : [];
};

const mendComparison: Mender = (node) => {
  const left = node.child("left") ?? node.closest((each) => each.is("SwitchStatement"))?.get("expression");
  return left ? cast(left, "unknown") : [];
};

/** The checker calls a test pointless by its syntax alone, and sees through casts. */
const mendConstantTest: Mender = (node) => {
  const parent = node.parent!;
  const isFallback = parent.child("left") === node && /^(QuestionQuestion|BarBar)Token$/.test(parent.operator);
  // Anywhere else, what is left could be read as a block, or become the receiver of a call.
  const isFree =
    isFallback &&
    standsAlone(parent) &&
    !parent.parent!.is("ParenthesizedExpression") &&
    !isFunction(innermost(parent.get("right")));
  if (isFree && node.source === "undefined")
    return [replacement({ start: node.start, end: parent.get("right").start }, "")];
  return [insertion(node.start, followsOpenStatement(node) ? ";[" : "["), insertion(node.end, "][0]")];
};

const mendImplicitType: Mender = (node, draft) => {
  const declaration = node.closest((each) => each.is("Parameter", "VariableDeclaration"));
  if (!declaration || declaration.child("type")) return [];
  const type = declaration.is("Parameter") && draft.isOurs(declaration) ? "unknown" : "any";
  return annotate(declaration, declaration.child("dotDotDotToken") ? `${type}[]` : type);
};

const mendImplicitResult: Mender = (node, draft) => {
  const owner = node.closest(isFunction) ?? node.parent?.child("initializer");
  const body = owner?.child("body");
  return body && !owner!.child("type") ? [insertion(draft.text.lastIndexOf(")", body.start - 1) + 1, ": any")] : [];
};

const mendImplicitThis: Mender = (node, draft) => {
  const owner = receiverScopeOf(node);
  if (!owner) return [];
  const [first] = owner.list("parameters");
  const at = first?.start ?? draft.text.indexOf("(", (owner.child("name") ?? owner).start) + 1;
  return [insertion(at, first ? "this: any, " : "this: any")];
};

/** A hook that gives nothing, in a member whose type says that it gives something. */
const mendMissingReturn: Mender = (node, draft, error) => {
  if (node.is("ReturnStatement")) return mendValue(node, draft, error);
  const body = node.closest(isFunction)?.child("body");
  if (!body) return [];
  const outer = newlineOf(draft.text) + indentAt(draft.text, body.end - 1);
  const start = body.start + body.source.slice(0, -1).trimEnd().length;
  return [
    replacement(
      { start, end: body.end - 1 },
      `${outer}${indentUnitOf(draft.source)}return undefined as never;${outer}`,
    ),
  ];
};

const mendUnused: Mender = (node, draft) => {
  const parameter = node.closest((each) => each.is("Parameter", "VariableStatement"));
  const name = parameter?.child("name");
  if (name?.is("Identifier"))
    return new RegExp(`\\b_${name.value}\\b`).test(parameter!.parent!.source) ? [] : [insertion(name.start, "_")];
  return parameter && node.is("Identifier")
    ? [insertion(parameter.end, `${draft.text[parameter.end - 1] === ";" ? "" : ";"} void ${node.value};`)]
    : [];
};

const mendDirective: Mender = (_, draft, { start, end }) => {
  const comment = /^\/\/.*|^\/\*[^]*?\*\//.exec(draft.text.slice(start, end + 2))?.[0];
  const space = /^\s*/.exec(draft.text.slice(start + (comment?.length ?? 0)))![0];
  return comment
    ? [replacement({ start, end: start + comment.length + (startsLine(draft.text, start) ? space.length : 0) }, "")]
    : [];
};

const VALUE_CODES = [
  1360, 2322, 2345, 2353, 2375, 2379, 2412, 2418, 2559, 2560, 2561, 2719, 2739, 2740, 2741, 2820, 4104,
];
const BODY_MENDERS: readonly (readonly [readonly number[], Mender])[] = [
  [VALUE_CODES, mendValue],
  [[2355, 2366, 2378, 2534, 2847, 7030], mendMissingReturn],
  [[7010, 7023, 7024], mendImplicitResult],
  [[6133], mendUnused],
];
const MENDERS: readonly (readonly [readonly number[], Mender])[] = [
  ...BODY_MENDERS,
  [[2347, 2348, 2349, 2350, 2351, 2511, 2554, 2555, 2556, 2558, 2575, 2684, 2769, 7009], mendCall],
  [[2339, 2341, 2445, 2446, 2493, 2536, 2538, 2540, 2542, 2551, 2576, 2862, 4111, 7015, 7017, 7052, 7053], mendAccess],
  [[2454, 2531, 2532, 2533, 2721, 2722, 2723, 18047, 18048, 18049], assertPresent],
  [[2352], mendAssertion],
  [[2367, 2678], mendComparison],
  [[2869, 2871, 2872, 2873], mendConstantTest],
  [[7006, 7019, 7022, 7031, 7034], mendImplicitType],
  [[2683], mendImplicitThis],
  [[2578], mendDirective],
  // Each goes with another error, or names what no cast can give.
  [[2304, 2552, 2580, 2584, 2591, 7005, 7027], () => []],
];

/** Whether an error is about a function's body, though it may be reported on its name or its result's type. */
export function isAboutBody({ code }: CompileError): boolean {
  return BODY_MENDERS.some(([codes]) => codes.includes(code));
}

/** The edits that answer some errors. One that would touch what another changes waits for the next check. */
export function mend(file: Node, draft: DraftFile, errors: readonly CompileError[]): TextEdit[] {
  const taken: (readonly [number, number])[] = [];
  return errors.flatMap((error) => {
    const mender = MENDERS.find(([codes]) => codes.includes(error.code))?.[1] ?? mendOperand;
    const node = nodeAround(file, error.start, error.end);
    const edits = node.parent || error.code === 2578 ? mender(node, draft, error) : [];
    const isFree = edits.every(({ start, end }) => taken.every(([from, to]) => end < from || start > to));
    if (
      !isFree ||
      edits.length === 0 ||
      !edits.every(({ start }) => draft.isGenerated(start) || draft.isGenerated(start - 1))
    )
      return [];
    taken.push(...edits.map(({ start, end }) => [start, end] as const));
    return edits;
  });
}
