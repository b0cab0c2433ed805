import { implement, intercept, type PendingCall } from "ts-delegate-to";

class Reply<V> extends Promise<V> { status() { return 200; } }
declare const account: { isAdmin(): boolean; load(): Promise<number> }, api: { send(): Reply<number>; close(): void };
declare function retry<V>(step: () => V): Promise<V>;
declare function log(value: unknown): void;
const named = async (call: PendingCall<typeof account>) => call.proceed();

export const asynchronous = intercept(account, { around: async (call) => call.proceed() }); // warning: async-around `around` gives a promise, which is not what "isAdmin"
export const throughHelper = intercept(account, { around: (call) => retry(() => call.proceed()) }); // warning: async-around "isAdmin"
export const byName = intercept(account, { around: named }); // warning: async-around "isAdmin"
export const wrongBranch = intercept(account, { around: ({ name, proceed }) => (name === "load" ? proceed() : retry<unknown>(proceed)) }); // warning: async-around "isAdmin"
export const rightBranch = intercept(account, { around(call) { if (call.name !== "load") return call.proceed(); return retry(() => call.proceed()); } });
export const picked = intercept<Pick<typeof account, "load">>(account, { around: async (call) => call.proceed() });
export const plainer = intercept<Pick<typeof api, "send">>(api, { around: async (call) => call.proceed() }); // warning: async-around "send"
export const recovering = intercept(account, { onError: async () => 1 }); // warning: async-around `onError`
export const remote = implement<typeof account & { notify(): void }>({ call: async () => 1 }); // warning: async-around not what "isAdmin" returns

export const early = intercept(api, { after: (_, result) => log(result) }); // warning: unawaited-thenable "send"
export const elsewhere = intercept(api, { finally: (call) => { if (call.name === "close") log(call); } });
export const stated = [intercept(api, { finally: log }, { wait: true }), intercept(api, { finally: log }, { wait: false }), intercept(api, { before: log })];

const debounced = Object.assign(() => {}, { cancel() {} });
export class Field { save = debounced; run() {} constructor() { intercept<Field>(this, { before: log }); } } // warning: unreachable-hook "save"
export class Getter { get save() { return () => {}; } constructor() { intercept<Getter>(this, { before: log }); } } // warning: unreachable-hook "save"
export class Unnamed { onDone?: () => void; run() {} constructor() { intercept<Unnamed>(this, { before: (call) => log(call.name) }); } }
export class Named { onDone?: () => void; constructor() { intercept<Named>(this, { before: (call) => log(call.name === "onDone") }); } } // warning: unreachable-hook "onDone"
export class Missing { constructor() { intercept<{ close?(): void }>(this, { before: (call) => log(call.name === "close") }); } } // warning: unreachable-hook "close"
export const read = intercept({} as { cancel?: () => void }, { before: log, onGet: ({ name }) => log(name === "cancel") }); // warning: unreachable-hook "cancel"
export const folded = intercept({ ...api, load: async () => 1, close: async () => 2 }, { around: (call) => { const result = call.proceed(); return result; } });

declare const client: { inner: typeof api & typeof account; format: Intl.NumberFormat };
export const nestedEarly = intercept(client, { finally: log }, { deep: true }); // warning: unawaited-thenable "inner.send"
export const nestedAsync = intercept(client, { around: async (call) => call.proceed() }, { deep: true }); // warning: async-around "inner.isAdmin"
export const handedOut = intercept(client, { before: (call) => log(call.name === "format.format") }, { deep: true }); // warning: unreachable-hook "format.format"

declare const cache: Map<string, unknown>, flaky: boolean, slow: Set<string>;
export const cached = intercept(account, { around(call) { if (cache.has(call.name)) return cache.get(call.name); return retry<unknown>(() => call.proceed()); } }); // warning: async-around "isAdmin"
export const sometimes = intercept(account, { around: (call) => (flaky ? retry<unknown>(() => call.proceed()) : call.proceed()) }); // warning: async-around "isAdmin"
export const byList = intercept(account, { around(call) { if (!slow.has(call.name)) return call.proceed(); return retry<unknown>(() => call.proceed()); } });
export const byResult = intercept(account, { around(call) { const result = call.proceed(); if (!(result instanceof Promise)) return result; return result.finally(() => log(1)); } });
declare const typed: { same<X extends string>(value: X): X; any<X>(value: X): X; read(): Promise<string>; read(done: () => void): number };
export const generic = intercept(typed, { around: async (call) => call.proceed() }); // warning: async-around "same", "read"

declare const gate: PromiseLike<void>, later: Promise<void> | undefined;
export const gated = intercept(account, { around: (call) => gate.then<unknown>(() => call.proceed()) }); // warning: async-around "isAdmin"
export const perhaps = intercept(account, { around: (call) => later?.then<unknown>(() => call.proceed()) ?? call.proceed() }); // warning: async-around "isAdmin"
const shared: { around(call: { proceed(): unknown }): unknown } = { around: async (call) => call.proceed() };
export const borrowed = intercept(account, { around: shared.around }); // warning: async-around "isAdmin"
export const byPattern = implement<typeof account>({ call(call) { if (/^is/.test(call.name)) return false; return Promise.resolve(1); } });
export const byNumber = intercept({ 0: () => 1, load: async () => 2 }, { around: (call) => (call.name !== 0 ? Promise.resolve(3) : call.proceed()) });
export class Logged { retry?: () => void; run() {} constructor() { intercept<Logged>(this, { before: (call) => log(["retry", call.name]) }); } }
export const spared = intercept({} as { flush?: () => void; size: number }, { before: log, onGet(read) { if (read.name !== "flush") log(read); } });
declare const mixed: { count(): number; query(): PromiseLike<number> };
export const copied = intercept(mixed, { after(call) { const name = call.name; if (name === "count") log(name); } });
export const rethrown = intercept(mixed, { onError(call, error) { if (call.name === "count") return 0; throw error; } });
export const constrained = intercept({} as { run<R extends PromiseLike<number>>(job: R): R }, { after: log }); // warning: unawaited-thenable "run"
export const listed = intercept(client, { before: (call) => log(["format.format"].includes(call.name)) }, { deep: true }); // warning: unreachable-hook "format.format"
