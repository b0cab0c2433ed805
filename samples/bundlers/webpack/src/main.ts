import { delegateTo } from "ts-delegate-to";

class Stack<E> extends delegateTo("#items")<Pick<E[], "push" | "pop" | "length">> {
  #items: E[] = [];
}

const stack = new Stack<string>();
stack.push("built by", "webpack");
console.log(stack.pop(), stack.length);
// → webpack 1
