// Hooks and helpers that are written once for many types.
import { delegateTo, delegateToEach, implement, intercept, methodsOf, type Call, type Each, type Handlers, type Hooks, type Named, type PendingCall, type Read, type Write } from "ts-delegate-to";
import { store, type Store } from "./support.js";

export function describe<T>(call: Call<T>, target: T) {
  const name: keyof T = call.name;
  const args: unknown[] = call.args;
  return [name, String(call.name), target[call.name], call.args.length, args, ...call.args];
}
export function describeObject<T extends object>(call: Call<T>, read: Read<T>, write: Write<T>, target: T) {
  const names: (keyof T)[] = [call.name, read.name, write.name];
  target[write.name] = write.value;
  return [names, target[read.name], call.name.toString(), call.args[0]];
}
export const timed = <T>(call: PendingCall<T>) => (call.name === "x" ? call.proceed() : call.proceedWith(...call.args));
export const hooksFor = <T>(): Hooks<T> => ({ before: (call) => String(call.name), around: timed, after: (call, result) => [call.args, result] });
export const handlersFor = <T>(): Handlers<T> => ({ call: ({ name, args }) => [name, args], get: ({ name }) => name });
export const named = <S extends Store>(call: Call<S>) => call.name === "get" || call.args.length > 0;
export const listed = <T extends object>(names: ReturnType<typeof methodsOf<T>>, target: T) => names.map((name) => name.toUpperCase());
intercept<Store>(store, { around: timed, before: (call) => describe<Store>(call, store) });
intercept<Store>(store, { before: (call: { name: PropertyKey; args: unknown[] }) => call });

export class Box<E> {
  constructor(public values: E[]) {
    intercept<Box<E>>(this, { before: (call) => String(call.name) + call.args.length });
    intercept<Pick<Box<E>, "put">>(this, { before: (call) => { const value: E = call.args[0]; }, around: (call) => call.proceed() });
    intercept(this, { before: (call) => call.name === "put" && call.args.length, around: (call) => call.proceed() });
    intercept<Pick<Box<E>, "values">>(this, { onSet: (write) => String(write.name) + write.value });
  }
  put(value: E) { this.values = [value]; }
}
export const boxed = <E>(box: Box<E>): Box<E> => delegateTo(box);
export const valueOf = <E>(box: Box<E>): E[] => intercept(box, { before: (call) => call.name === "put" }).values;
export const mapped = <K, V>(map: Map<K, V>): Map<K, V> => intercept(map, { before: (call) => call.name === "set" && call.args[1] });
export const array = <E>(list: E[]): Named<E[]> => delegateTo(list);
export const picked = <S extends Store>(inner: S): Pick<S, "get"> => delegateTo<Pick<S, "get">>(inner as any);
export const called = <S extends Store>(inner: S) => intercept<Pick<S, "get">>(inner, { before: (call) => String(call.name) }).get("a");
export const fanned = <E>(boxes: Box<E>[]): void => delegateToEach(boxes).put(boxes[0]!.values[0]!);
export const values = <E>(boxes: Each<Box<E>>) => boxes.put;
export const made = <E>(): Box<E> => implement<Box<E>>({ call() {}, get() {}, set() {} });
export const inferred: Store = intercept(store, {});
export const fromContext: Store = implement({ call: (call) => call.name === "get" && call.args[0].trim(), get() {}, set() {} });
