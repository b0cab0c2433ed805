import { intercept } from "ts-delegate-to";
export { delegateTo as forward } from "ts-delegate-to";
export { intercept as default };
export * as markers from "ts-delegate-to";
