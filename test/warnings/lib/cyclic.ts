import { Members } from "../not-provided.js";

export const round = Symbol();
export interface Cyclic { [round](): void; name: string }
export class Heir extends Members {}
