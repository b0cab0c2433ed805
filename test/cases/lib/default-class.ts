// needs: es2015
import { intercept } from "ts-delegate-to";

export const seen: unknown[] = [];
const baseOf = () => class { list() { return "rows"; } };

export default class extends baseOf() {
  constructor() { super(); intercept<{ list(): string }>(this, { before: (call) => void seen.push(call.name) }); }
}
