import type { CallShape } from "../../plan/plan.js";
import { isEffect } from "../../syntax/expressions.js";
import type { Node } from "../../syntax/node.js";
import { descendants, receiverScopeOf } from "../../syntax/walk.js";
import { block, hole, join, js, type Code, type Replacements } from "../code.js";
import {
  exitWith,
  invoke,
  listOf,
  RETURN,
  type ArgumentList,
  type Arguments,
  type Exit,
  type Operation,
} from "../flow.js";
import type { Frame } from "../frame.js";
import { subjectLiteral } from "./call-object.js";
import { canSplice } from "./substitution/body.js";
import type { HookUse, Proceed } from "./substitution/hook-use.js";
import type { Subject } from "./substitution/call-parts.js";

/** The arguments with which the call goes on. */
export function onwardArguments({ args, array }: Subject): Arguments | ArgumentList {
  if (!array) return args!;
  return args!.rest
    ? { values: [`...${array}`], spreads: true }
    : { values: args!.fixed.map((_, index) => `${array}[${index}]`), spreads: false };
}

/** Whether the inner call can be written in the very place of this proceed. */
function keepsMeaningInPlace({ call }: Proceed, use: HookUse): boolean {
  const scope = receiverScopeOf(call);
  const hasSameReceiver = !scope || scope.contains(use.shape.hook.node);
  // A call reads its target before its arguments, and `proceedWith` after them.
  return hasSameReceiver && !call.list("arguments").some((argument) => descendants(argument).some(isEffect));
}

/** A compiler that lowers an async function loses a `super` that it has not seen there in the source. */
function wouldLoseSuper({ call }: Proceed, { member, site }: Frame): boolean {
  const isLowered = (node: Node): boolean =>
    node.modifier("AsyncKeyword") !== undefined && site.file.targetYear < (node.child("asteriskToken") ? 2018 : 2017);
  return (
    (member.action.kind === "inherited" || member.fallback?.startsWith("inherited") === true) &&
    call.closest(isLowered) !== undefined
  );
}

/** Runs `around`, with each proceed replaced by the inner call, by its statements, or by a call of one closure. */
export function placeAround(
  frame: Frame,
  use: HookUse,
  subject: Subject,
  inner: Operation,
  shape: CallShape,
  exit: Exit,
): Code[] {
  const declarations: Code[] = [];
  const onward = onwardArguments(subject);
  let closure: string | undefined;
  const next = (): string => {
    if (closure) return closure;
    closure = frame.names.fresh("proceed");
    const parameters = frame.parameters(shape);
    declarations.push(
      js`const ${closure} = ${frame.signature.parameters(parameters)} => ${block(inner.statements(parameters, RETURN))};`,
    );
    return closure;
  };

  if (use.need === "object") {
    const object = frame.names.fresh("call");
    const methods = [js`proceed: () => ${next()}(${join(listOf(onward))})`, `proceedWith: ${next()}`];
    const hooked = [
      js`const ${object} = ${subjectLiteral(frame, subject, methods)};`,
      ...use.place({ ...subject, object }, [], exit),
    ];
    return [...declarations, ...use.orElse(hooked, () => exitWith(exit, js`${next()}(${join(listOf(onward))})`))];
  }

  const argumentsOf = ({ call, withArguments }: Proceed, replacements: Replacements): Arguments | ArgumentList => {
    if (!withArguments) return onward;
    const written = call.list("arguments");
    return {
      values: written.map((argument) => hole(argument, replacements)),
      spreads: written.some((argument) => argument.is("SpreadElement")),
    };
  };
  const statements = use.place(subject, [], exit, (replacements) => {
    for (const proceed of use.proceeds) {
      const args = argumentsOf(proceed, replacements);
      if (wouldLoseSuper(proceed, frame)) {
        replacements.set(proceed.call, js`${next()}(${join(listOf(args))})`);
        continue;
      }
      const isInPlace = inner.expression && keepsMeaningInPlace(proceed, use);
      if (!isInPlace && use.proceeds.length === 1 && use.isInBlock && canSplice(proceed.call, use.shape.hook.node)) {
        return { node: proceed.call, statements: (to) => invoke(inner, args, to, frame.names) };
      }
      const code = isInPlace ? inner.expression(listOf(args)) : js`${next()}(${join(listOf(args))})`;
      replacements.set(proceed.call, frame.target.optional ? js`(${code})` : code);
    }
    return undefined;
  });
  return [...declarations, ...statements];
}
