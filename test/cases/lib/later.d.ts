// Types that are newer than the runtime, as those of Node often are.
declare module "node:not-here-yet" { export const drain: unique symbol; }
declare module "pipes" {
  import { drain } from "node:not-here-yet";
  export interface Pipe { read(): string; [drain](): void }
}
