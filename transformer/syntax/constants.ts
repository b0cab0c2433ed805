import { innermost, isString } from "./expressions.js";
import type { Node } from "./node.js";

/** A symbol stands for any symbol key: it equals no literal. */
export type Constant = string | number | boolean | symbol;

/** The value of `call.name` at a node, if that is what the node is. */
export type NameAt = (node: Node) => Constant | undefined;

function evaluateCall(call: Node, nameAt: NameAt): boolean | undefined {
  const callee = innermost(call.get("expression"));
  const [argument, ...others] = call.list("arguments");
  if (!callee.is("PropertyAccessExpression") || !argument || others.length > 0) return undefined;
  const method = callee.get("name").value;
  const holder = innermost(callee.get("expression"));
  const value = evaluate(argument, nameAt);
  if (holder.is("ArrayLiteralExpression")) {
    const elements = holder.list("elements").map((element) => evaluate(element, nameAt));
    return method === "includes" && value !== undefined && !elements.includes(undefined)
      ? elements.includes(value)
      : undefined;
  }
  const text = evaluate(holder, nameAt);
  const isSearch = method === "startsWith" || method === "endsWith" || method === "includes";
  return isSearch && typeof text === "string" && typeof value === "string" ? text[method](value) : undefined;
}

function evaluateBinary(node: Node, nameAt: NameAt): Constant | undefined {
  const operator = node.get("operatorToken").source;
  const left = evaluate(node.get("left"), nameAt);
  if (left === undefined) return undefined;
  const right = evaluate(node.get("right"), nameAt);
  if (operator === "&&") return left && right;
  if (operator === "||") return left || right;
  if (right === undefined || !/^[=!]==?$/.test(operator) || (operator.length === 2 && typeof left !== typeof right))
    return undefined;
  return (left === right) === operator.startsWith("=");
}

/** The value of an expression that depends on nothing but literals and the member's name. */
export function evaluate(expression: Node, nameAt: NameAt): Constant | undefined {
  const node = innermost(expression);
  if (isString(node)) return node.value;
  if (node.is("NumericLiteral")) return Number(node.value);
  if (node.is("BinaryExpression")) return evaluateBinary(node, nameAt);
  if (node.is("CallExpression")) return evaluateCall(node, nameAt);
  if (node.is("TypeOfExpression")) {
    const value = evaluate(node.get("expression"), nameAt);
    return value === undefined ? undefined : typeof value;
  }
  if (node.is("PrefixUnaryExpression") && node.operator === "ExclamationToken") {
    const value = evaluate(node.get("operand"), nameAt);
    return value === undefined ? undefined : !value;
  }
  return nameAt(node);
}
