export { forward as passOn } from "./barrel.js";
export const unrelated = 7;
