// What hooks and handlers make of a member's result, and the members that their types list and they never see.
import type { Checker, Property, Type } from "../../compiler/checker.js";
import type { Constant } from "../../syntax/constants.js";
import { userOf } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import type { ClassMembers } from "../classes/class-members.js";
import { signatureOfHook } from "../forwarding/wrap-unwrap.js";
import { withNested } from "../hooks/deep.js";
import type { Draft } from "../draft.js";
import { givesThenable, resultsOf, signaturesOfMember } from "../members/forms.js";
import { isNumeric } from "../members/keys.js";
import { hasCallHooks, hooksThatSee, isCall, kindOf } from "../members/kinds.js";
import type { Hook, Hooks } from "../plan.js";
import type { Request } from "../marker/request.js";
import { alternativesOf, isPlainPromise, isThenable, isUnknowable, isVoid } from "../members/types.js";
import { doesAnythingFor, functionOf, namesComparedIn, namesMember, proceedsIn, resultsFor } from "./hook-code.js";
import type { Report } from "./report.js";

const OF_A_PROMISE = ["then", "catch", "finally", "[toStringTag]"];

function allowsPromise(result: Type, checker: Checker): boolean {
  const constraint = checker.kindOf(result) === "generic" ? checker.apparent(result) : undefined;
  if (constraint && checker.propertiesOf(constraint).size > 0) return isThenable(constraint, checker);
  if (isUnknowable(result, checker) || isPlainPromise(result, checker)) return true;
  return (
    isThenable(result, checker) &&
    [...checker.propertiesOf(result).values()].every(({ name, optional }) => optional || OF_A_PROMISE.includes(name))
  );
}

/** What `call.name` is for a member. */
function nameOf(property: Property, checker: Checker): Constant {
  if (property.keyKind === "symbol") return Symbol();
  return isNumeric(property, checker) ? Number(property.name) : property.name;
}

/** Whether a hook is sure to give a member a promise that is not its own. */
function givesPromise(hook: Hook, method: Property, checker: Checker): boolean {
  const callable = functionOf(hook);
  if (callable?.modifier("AsyncKeyword")) return !callable.child("asteriskToken");
  // The compiler folds a subclass of `Promise` into the plain promises of other methods, so `proceed()` is typed as one too.
  const isFolded = givesThenable(method, checker);
  const isPromise = (type: Type | undefined): boolean =>
    type !== undefined &&
    alternativesOf(type, checker).every((part) => (isFolded ? isPlainPromise : isThenable)(part, checker));
  if (!callable) return !isFolded && isPromise(signatureOfHook(hook, checker)?.result);
  const unchanged = isFolded ? proceedsIn(callable).map((call) => checker.typeAt(call)) : [];
  const isNewPromise = (node: Node): boolean => {
    const type = checker.typeAt(node);
    const isFirstChoice = userOf(node).operator === "QuestionQuestionToken" && !proceedsIn(node).includes(node);
    return isPromise(isFirstChoice ? checker.nonNullable(type) : type) && !unchanged.includes(type);
  };
  return resultsFor(callable, nameOf(method, checker)).some((set) => set.length > 0 && set.every(isNewPromise));
}

function compareResults(
  { hooks, handlers, options }: Request,
  methods: readonly Property[],
  checker: Checker,
  report: Report,
): void {
  for (const hook of [hooks.around, hooks.onError, handlers.call].filter((each) => each !== undefined)) {
    const spoilt = methods.filter((method) => {
      const results = resultsOf(method, checker);
      // `around` also makes such a method late, and turns its errors into rejections.
      const isIgnored = hook !== hooks.around && results.every((result) => isVoid(result, checker));
      // `onError` stands in for a thenable only when the method throws at once.
      if (hook === hooks.onError && givesThenable(method, checker)) return false;
      return (
        results.length > 0 &&
        !isIgnored &&
        signaturesOfMember(method, checker).some(
          ({ result }) => !alternativesOf(result, checker).some((part) => allowsPromise(part, checker)),
        ) &&
        givesPromise(hook, method, checker)
      );
    });
    report("async-around", spoilt, (names) => `\`${hook.name}\` gives a promise, which is not what ${names} returns.`);
  }
  const late = [hooks.after, hooks.onError, hooks.finally].filter((each) => each !== undefined);
  if (options.wait !== undefined || late.length === 0) return;
  const early = methods.filter(
    (method) => givesThenable(method, checker) && late.some((hook) => doesAnythingFor(hook, nameOf(method, checker))),
  );
  const names = late.map(({ name }) => `\`${name}\``).join(" and ");
  report(
    "unawaited-thenable",
    early,
    (methods) => `${methods} returns a thenable that is not a plain promise, and ${names} would not wait for it.`,
  );
}

function asHooksSeeIt(draft: Draft): Draft {
  const { keyKind, keyType, optional, readonly, type, declarations } = draft.property;
  const key = draft.label!;
  return { ...draft, key, property: { ...key, keyKind, keyType, optional, readonly, type, declarations } };
}

/** `Deep<T>` lists the members of the platform's own objects, which are handed out as they are. */
function compareDescent({ hooks, handlers }: Request, drafts: readonly Draft[], report: Report): void {
  const handedOut = drafts.filter(({ kind, action }) => kind === "property" && action.kind !== "deep");
  const named = [...Object.values(hooks), ...Object.values(handlers)]
    .flatMap(namesComparedIn)
    .filter(
      (name) =>
        handedOut.some(({ key }) => name.startsWith(`${key.name}.`)) && !drafts.some(({ key }) => key.name === name),
    );
  report(
    "unreachable-hook",
    named.map((name) => ({ name })),
    (names) => `A hook names ${names}, in an object that \`deep\` hands out as it is.`,
    "Wrap that object with a marker of its own.",
  );
}

export function compareHooks(
  request: Request,
  members: readonly Draft[],
  owner: ClassMembers | undefined,
  checker: Checker,
  report: Report,
): void {
  const { marker, hooks, face, options } = request;
  const nested = options.deep
    ? members
        .flatMap(withNested)
        .filter(({ label }) => label)
        .map(asHooksSeeIt)
    : [];
  const drafts = [...members, ...nested];
  const properties = [...request.properties, ...nested.map(({ property }) => property)];
  if (options.deep) compareDescent(request, drafts, report);
  if (marker.name === "implement")
    return compareResults(
      request,
      drafts.flatMap(({ form, property }) => (form.kind === "method" ? [property] : [])),
      checker,
      report,
    );
  if (marker.name !== "intercept") return;

  const running = new Map<string, Hooks>();
  for (const { key, layers } of drafts) {
    const own = Object.entries(layers.find(({ call }) => call === marker.call)?.hooks ?? {}).filter(([, hook]) => hook);
    running.set(key.id, { ...running.get(key.id), ...Object.fromEntries(own) });
  }
  const called = drafts.filter(({ key }) => hasCallHooks(running.get(key.id)!));
  const listed = new Map(properties.map((property) => [property.id, property]));
  compareResults(
    request,
    called.map(({ property }) => listed.get(property.id) ?? property),
    checker,
    report,
  );

  const unreached = properties.filter((property) => {
    const { id, name, optional } = property;
    const kind = kindOf(property, checker);
    const expected = { ...hooksThatSee(kind, optional, hooks), ...(optional && { onGet: hooks.onGet }) };
    const idle = Object.values(expected).filter(
      (hook): hook is Hook => hook !== undefined && !(hook.name in (running.get(id) ?? {})),
    );
    const couldRun = idle.filter((hook) => hook.name !== "onSet" || !property.readonly);
    if (couldRun.some((hook) => namesMember(hook, name))) return true;
    // A class's optional callbacks are not what a hook on the whole class is written for.
    const isInClass = owner !== undefined && (owner.declares(id) || owner.inherited(id) !== undefined);
    const isMeant = !optional || (isInClass && face !== owner.type && face !== owner.baseType);
    return (
      isMeant &&
      isCall(kind) &&
      couldRun.some((hook) => !/^on[GS]et$/.test(hook.name) && doesAnythingFor(hook, nameOf(property, checker)))
    );
  });
  report(
    "unreachable-hook",
    unreached,
    (names) => `The hooks' types list ${names}, and a hook never runs for it.`,
    owner
      ? "Make it a method, wrap the instance with `intercept(instance, …)`, or leave it out with `Omit`."
      : undefined,
  );
}
