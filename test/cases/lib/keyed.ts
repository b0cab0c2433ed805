import { audit, exposed, Inner, Protocol } from "./keys.js";

export interface Keyed { [audit](): string; [exposed]: number; [Protocol.hello](): string; [Inner.deep](): string }
export type Mapped = Record<typeof audit, () => string>;
export const keyed: Keyed = { [audit]: () => "audit", [exposed]: 1, [Protocol.hello]: () => "hello", [Inner.deep]: () => "deep" };
export const useAll = (value: Keyed) => [value[audit](), value[exposed], value[Protocol.hello](), value[Inner.deep]()];
export const useMapped = (value: Mapped) => value[audit]();
