// Any method of an interface lands in one handler. Unlike a Proxy, the client has no `then`, so it can be awaited.
import { implement } from "ts-delegate-to";

interface Calculator {
  add(a: number, b: number): Promise<number>;
  negate(a: number): Promise<number>;
}

async function send(request: string): Promise<number> {
  console.log(request);
  const { method, params } = JSON.parse(request);
  return method === "add" ? params[0] + params[1] : -params[0];
}

async function connect(): Promise<Calculator> {
  return implement<Calculator>({ call: ({ name, args }) => send(JSON.stringify({ method: name, params: args })) });
}

const calculator = await connect();
console.log(await calculator.negate(await calculator.add(2, 3)));
// → {"method":"add","params":[2,3]}
// → {"method":"negate","params":[5]}
// → -5
